"""The tax rate, and the clauses that add tax to the charge or work out the tax within it."""

import re
from decimal import Decimal

from extract.ledger.record import Record
from extract.statements import Statement
from extract.text.passage import Mention
from extract.vocabulary import TAX, is_tax_rate, tax_fraction

_NOTE = r"(?:\d{1,2}%分?)?(?:\([^()]{0,40}\))?"
_ADDS = re.compile(
    rf"{TAX}{_NOTE}[をが]、?(?:円未満.{{0,6}}で)?(?:別[途に]|加え|加算|上乗せ|合算|合計|足[しす]|あわせ|合わせ|付け)|{TAX}{_NOTE}(?:を料金)?(?:とともに|との合計|(?<=\))の合計)|別途、?{TAX}|{TAX}{_NOTE}[はを]別途|料金\+{TAX}"
    rf"|{TAX}として[^。]{{0,24}}額を加[え算]|(?:額|料金)の\d\d?%を{TAX}{_NOTE}と"
    rf"|(?<!\+)消費税率{_NOTE}を(?:乗じ|掛け)[^。]{{0,20}}額(?:との合計|を加[え算])"
)
_CONTAINS = re.compile(rf"(?:料金|額){_NOTE}に含まれる{TAX}|{TAX}=[^=。]{{0,30}}[÷/]\(1\+|内税(?:方式|額は)")
_NOT_THE_CHARGE = re.compile(
    r"調整額|変動額|原料価格|基準単価|\d\.\d{3}円|工事|手数料|保証金|違約|利息|費用|賠償|解約|補償|見積"
)
# The national and the local tax within 8% and 10%.
_PARTS_OF_THE_RATE = set(map(Decimal, ("0.063", "0.017", "0.078", "0.022")))
_FACTORS = re.compile(r"[×x*]0\.(\d\d?)[÷/]1\.\1(?!\d)")  # ×0.10÷1.10
_DENIED = re.compile(r"[^、。]{0,10}(?:ません|ない)。?$")
_ABOUT_RATE = re.compile(r"消費税率|税率")


def read_tax(statements: list[Statement], record: Record) -> None:
    previous = ""
    for statement in statements:
        text = statement.text
        follows_definition = _ABOUT_RATE.search(previous) and re.search("(?:において|で|現在|率)は", text)
        is_definition = (follows_definition and len(text) < 50) or re.match("「?(?:消費)?税率」?と?は", text)
        for mention in statement.mentions:
            is_rate = is_tax_rate(mention) or (mention.figure.kind == "percent" and is_definition)
            if is_rate and record.is_open(mention.figure):
                if statement.in_supplement or re.search("従前|変更前|改定前|旧税率", mention.before[-12:]):
                    record.set_aside(mention.figure, "superseded")
                elif mention.figure.value in _PARTS_OF_THE_RATE or mention.after.startswith("+消費税率"):
                    record.set_aside(mention.figure, "repeated")
                else:
                    record.bind("tax.rate", mention.figure)
            elif record.is_open(mention.figure) and _is_tax_factor(mention):
                record.bind("tax.rate", mention.figure, (mention.figure.value or 0) % 1)
        previous = text
        if "税" not in text or _NOT_THE_CHARGE.search(text + statement.clause.heading):
            continue
        if (share := tax_fraction(text)) and not statement.in_supplement:
            at = statement.passage.locate(*share.span(), quote=True)
            record.put("tax.rate", Decimal(share["percent"] or 10).scaleb(-2), at)
            record.put("tax.contained", True, at)
        for field, pattern in (("tax.added", _ADDS), ("tax.contained", _CONTAINS)):
            found = pattern.search(text)
            # "税込の額は、税抜の額に消費税等相当額を加えたもの" explains a twin; it bills nothing.
            if (
                found
                and not (field == "tax.added" and _DENIED.match(text, found.end()) and "なければ" not in text)
                and not text.endswith("地方", 0, found.start())
                and not re.search(
                    r"税込[^。]{0,12}は|(?<!以)内は|[上下]段|(?:相当額|税率)」?と?は", text[: found.start()]
                )
                and not text.startswith(("た税率", "した税率"), found.end())
            ):
                record.put(field, True, statement.passage.locate(*found.span()))


def _is_tax_factor(mention: Mention) -> bool:
    found = _FACTORS.search(mention.text)
    return found is not None and found.start() < mention.start < found.end()
