"""Kinds of tariff that are recognised and named, so that they are never priced as a plain table."""

import re

from extract.ledger.record import Record
from extract.statements import Statement, holds_value

_TABLE = r"料金表[A-Z\d]|適用区分|料金区分"
# Each kind: its wording, and what must stand with it for it to be about prices and not about who may apply.
_IN_TABLES = {
    "day-night": (
        r"(?:昼間|夜間|深夜|昼夜)[^、。]{0,6}(?:基本|料金|単価)|基本料金.{0,6}(?:昼間|夜間)",
        "料金|単価",
    ),
    "load-factor": (
        r"負荷率|倍率",
        rf"{_TABLE}|\d円|\d\.\d\d|負荷率[^。]{{0,10}}(?:に応じ|により|別)[^。]*料金",
    ),
    "meter-size": (
        r"号数|(?<![第\d])\d{1,3}号(?:以[上下]|まで|を超|未満|~|メーター|\d|基本)|メーターの?(?:能力|容量|サイズ)|\d㎥(?:/h|/時|毎時)(?:以[上下]|まで|を?超|未満)",
        rf"{_TABLE}|基本料金[^。]*(?:\d円|\d\.\d\d|\d,\d{{3}}|に応じ)|(?:に応じ|により|別)[^。]{{0,10}}基本料金",
    ),
    "marginal-blocks": (
        r"(?:最初|はじめ|初め|次)の[\d.,]+㎥|㎥(?:まで|以下|を?超える?|をこえる)の?(?:部分|分(?![量類]))|第\d段階|超過分|累進|段階(?:別|制|ごと)|区分ごと(?:の使用量|に分け)|区分に属する(?:部分|量|使用量)",
        r"単位料金|従量|単価|\d円",
    ),
    "wheeling": (r"託送(?:供給)?(?:基本|従量)?料金", r"\d円"),
}
_IN_FORMULAS = {
    "cp-index": (r"(?<![A-Za-z])(?:CP|MB)(?![A-Za-z])|サウジ|モントベルビュー", r"価格|調整"),
    "quarterly": (r"四半期|3か月(?:ごと|毎|に[1一][回度])|年4回|1月.4月.7月.{1,3}10月[にの]", r"調整|原料"),
}
_PATTERNS = {kind: tuple(map(re.compile, pair)) for kind, pair in (_IN_TABLES | _IN_FORMULAS).items()}
# In every wording above, and far quicker to look for.
_ANY = re.compile(r"[昼夜倍号㎥段累託四サモ]|負荷|メーター|超過|区分[ごに]|CP|MB|3か月|年4|10月[にの]")
_OTHER_BUSINESS = re.compile(r"工事|検査|保証金|負担")


def read_unsupported(statements: list[Statement], record: Record) -> bool:
    """True if the rate tables themselves are of such a kind. Their figures are then set aside."""
    found = {}
    if "託送" in record.values.get("title", ""):
        found["wheeling"] = record.places["title"]
    for statement in statements:
        if not _ANY.search(statement.text) or _OTHER_BUSINESS.search(statement.headings):
            continue
        context = statement.text + (statement.headings if holds_value(statement.passage) else "")
        if statement.in_table:
            context += statement.around
        for kind, (wording, about_prices) in _PATTERNS.items():
            if (match := wording.search(statement.text)) and (
                about_prices.search(context) or about_prices.search(statement.clause.heading)
            ):
                found.setdefault(kind, statement.passage.locate(*match.span()))
    for kind, at in found.items():
        record.flag("unsupported", "rates", [at], kind=kind)
    return bool(found.keys() & _IN_TABLES.keys())
