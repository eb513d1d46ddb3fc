"""Conditions: …の場合, …に限り, and a class of customer such as …をお使いのお客さま."""

from collections.abc import Iterator

from extract.language.words import Unit, Words


def conditions_in(words: Words) -> Iterator[tuple[Words, Unit]]:
    """Each one's words, back to the comma or the condition before it, and the word that makes it one."""
    for marker in words.all("IF CUSTOMER"):
        before = words.before(marker)
        bracket = before.opening()
        before = (before.after(bracket) if bracket else before).outside_brackets()
        limb = before.since("COMMA STOP_MARK IF")
        if marker.is_("IF") or (
            (limb := limb.since("HA"))
            and not limb.ends("[TERMS CONTRACT] (WO APPLY | NO | NI FOLLOW | DE)")
            and not limb.ends("[WO NI GA TO AND FROM DE BUT THAT]")
        ):
            yield limb, marker
