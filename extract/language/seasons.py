"""Seasons by name: 冬期, その他の期間, 冬期以外."""

import re

from extract.language.words import Unit


def season_name(season: Unit) -> str:
    """One spelling for a season that is called 冬期, 冬季 and 冬期間 in turn."""
    name = season.parts[0].text if season.parts else season.text
    return re.sub(r"(?:の?[期季][間節]?|の月|場)$", "期", name) + "以外" * is_outside(season)


def may_be_any_period(season: Unit) -> bool:
    """通常期間 and その他の期間 also name the billing periods that are not special."""
    return season.text.startswith(("通常", "一般", "その他", "上記"))


def is_outside(season: Unit) -> bool:
    return bool(season.parts)
