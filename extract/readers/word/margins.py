"""Headers and footers. They are furniture, except for what the body does not say."""

import re
from collections.abc import Iterator

from extract.readers.appearance import bears_on_bills
from extract.readers.document import Content, LeftOut, Line, lines_in
from extract.readers.word.parts import Element, Part, attribute, child, is_on, related_root, tag, target
from extract.readers.word.tables import Block
from extract.structure.markers import marker_of
from extract.text.normalise import normalise, plain_characters

_COVER = 15  # lines
# What a cover says: the issuer, the day from which the tariff applies, and its title.
_IDENTITY = tuple(
    map(
        re.compile,
        (
            r"株式会社|[有合][限同資]会社|\(株\)|㈱|(?:企業|ガス|水道)局|協同組合",
            r"\d日(?:から|より)?(?:実施|施行|適用)|(?:実施|施行|適用)(?:期?日)?:?\D{0,2}[\d元]+年",
            r"約款|条例|規程|定義書|要綱",
        ),
    )
)
_OPENING = re.compile(r"\(\D+\)|目\s*次")  # the first article's caption, or the contents
_STATES = re.compile(
    r"[\d〇一二三四五六七八九十百千][円銭%]|\d\.\d\d(?![\d.])|税[込抜別]|消費税|[まで]す|する|。"
)


def margin_parts(main: Part, body: Element) -> Iterator[tuple[Part, bool]]:
    """Each header and footer, and whether a page shows it."""
    has_even = is_on(child(related_root(main, "settings"), "w:evenAndOddHeaders"))
    shown: dict[Part, bool] = {}
    inherited: dict[tuple[str, str], Part] = {}
    for section in body.iter(tag("w:sectPr")):
        for each in section.iterchildren(tag("w:headerReference"), tag("w:footerReference")):
            inherited[each.tag, attribute(each, "w:type")] = target(main, attribute(each, "r:id"))
        used = {"first": is_on(child(section, "w:titlePg")), "even": has_even}
        for (_, kind), part in inherited.items():
            if part:
                shown[part] = shown.get(part, False) or used.get(kind, True)
    return iter(shown.items())


def add_margins(content: Content, margins: list[Block]) -> None:
    """What only a margin says is read as part of the cover."""
    lines = list(lines_in(content.blocks)) if margins else []
    cover = normalise(" ".join(line.text for line in lines[:_COVER]))
    kept: list[Block] = []
    said: set[str] = set()
    for block in margins:
        own = list(lines_in([block]))
        if len(own) > 1 and sum(_states_a_rule(line.text) for line in own) > 1:
            kept.append(block)
            continue
        for line in own:
            parts = [line.text] if _states_a_rule(line.text) else re.split(r"\t|\s{2,}", line.text)
            for part in filter(str.strip, parts):
                text = normalise(part)
                is_needed = _states_a_rule(part) or any(
                    each.search(text) and not each.search(cover) for each in _IDENTITY
                )
                if is_needed and text not in said and not any(part.strip() in x.text for x in lines):
                    kept.append(Line(part, number=line.number, ocr=line.ocr, doubtful=line.doubtful))
                    said.add(text)
                else:
                    content.left_out.append(LeftOut("furniture", part, number=line.number))
    if kept:
        ends = (n for n, b in enumerate(content.blocks) if not isinstance(b, Line) or ends_cover(b.text))
        end = next(ends, len(content.blocks))
        content.blocks[end:end] = kept


def _states_a_rule(text: str) -> bool:
    return bears_on_bills(text) and bool(_STATES.search(normalise(text)))


def ends_cover(text: str) -> bool:
    text = plain_characters(text).strip()
    return "。" in text or bool(marker_of(text) or bears_on_bills(text) or _OPENING.fullmatch(text))
