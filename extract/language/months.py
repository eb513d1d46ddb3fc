"""Months and season names as tariffs write them."""

import re
from typing import NamedTuple

# 冬期, 夏季, その他期, 暖房期間, 冬期以外; but not 冬期暖房契約.
SEASON = re.compile(
    r"(?P<name>(?:[春夏秋冬]{1,2}|その他の?|非?(?:暖房|冷房|需要)|不需要|通常|中間|一般|平常|(?:オフ)?ピーク|繁忙|閑散|寒冷|温暖|[厳暖]冬)"
    r"[期季](?:間|節)?|[夏冬]場|上記以外の(?:期間|月)|その他の月)(?P<outside>以外|を除く)?(?!暖房|空調|契約|プラン|割|日|限)"
)
ALL_YEAR = re.compile(r"通年|年間共通|全期間?|各期共通")

_NOT_A_MONTH = r"(?!につき|に付|当た|あた|間|前|目|の使用量|のご?使用量|分の使用量)"
_NOTE = r"(?:\([^()]{0,40}(?:検針日|うるう|閏)[^()]{0,40}\))?"
_READING = (
    r"(?:の?(?:定例)?検針(?:分|月|に係る(?:月?分|料金|もの)?|日(?:の翌日|の前日)?)?"
    r"|分|度|ご?(?:使用|請求)分|\d\d?日|末日?)"
)
# 12月検針分から3月検針分まで, 12~3月, 11月の検針日の翌日から翌年3月の検針日まで, 4月
_SPAN = re.compile(
    rf"(?<![\d.,])(?<![\d元]年)(?:(?P<first>\d\d?)(?:月(?P<since>{_READING})?{_NOTE})?(?:から|より|~|-|以[降後]|ないし|に始まり、?)(?:[翌同]年の?|翌)?)?"
    rf"(?P<last>\d\d?)(?:月{_NOT_A_MONTH}(?P<until>{_READING})?{_NOTE}(?:まで)?|(?=(?:[、・,]\d\d?){{1,11}}月))"
)
_AND = re.compile(
    r"(?:の(?:期間|各月))?と?[、・,]?(?:及び|および|並びに|ならびに|又は|または|もしくは|若しくは)?(?:翌年の?)?"
)


class Months(NamedTuple):
    """Reading months; empty if what is printed is not a set of whole months."""

    months: tuple[int, ...]
    start: int
    end: int


def season_name(found: re.Match[str]) -> str:
    """One spelling for a season that is called 冬期, 冬季 and 冬期間 in turn."""
    name = re.sub(r"(?:の?[期季][間節]?|の月|場)$", "期", found["name"])
    return name + "以外" * bool(found["outside"])


def find_months(text: str, start: int = 0) -> Months | None:
    """The first list of months and month ranges from `start` on."""
    found = first = _SPAN.search(text, start)
    months: list[int] = []
    is_sound, end = True, start
    while found:
        span = _months_of(found)
        months += span
        is_sound, end = is_sound and bool(span), found.end()
        joint = _AND.match(text, end)
        found = _SPAN.match(text, joint.end()) if joint and joint[0] else None
    return Months(tuple(dict.fromkeys(months)) if is_sound else (), first.start(), end) if first else None


def _months_of(span: re.Match[str]) -> list[int]:
    first, last = int(span["first"] or span["last"]), int(span["last"])
    since, until = span["since"] or "", span["until"] or ""
    splits_month = re.fullmatch(r"(?!1日)\d+日", since) or re.fullmatch(r"(?:1?\d|2[0-7])日", until)
    if splits_month or not (1 <= first <= 12 and 1 <= last <= 12):
        return []
    if "検針日" in since:  # gas used after November's reading is read in December
        first += 1
    return [(first - 1 + n) % 12 + 1 for n in range((last - first) % 12 + 1)]


def others(months: set[int]) -> tuple[int, ...]:
    """The rest of the year, starting where `months` ends."""
    start = next((m for m in range(1, 13) if m not in months and (m - 2) % 12 + 1 in months), 1)
    return tuple(m for n in range(12) if (m := (start - 1 + n) % 12 + 1) not in months)
