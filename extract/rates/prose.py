"""Prices in running text, in lists and within one cell: the words before each are its caption."""

import re
from dataclasses import replace

from extract.language.captions import is_incidental, side_words
from extract.rates.context import Context, Sighting, Survey
from extract.rates.cues import Cue, cues_in
from extract.structure.outline import Clause
from extract.text.passage import Mention, Passage

_OPEN, _CLOSE = "([<【", ")]>】"
# What may trail a price and belong to it: /月, (税込), (冬期).
_TRAILER = re.compile(
    r"/1?(?:か?月|㎥)(?!(?:につき|[当あ]たり)\d)(?:・[^\d()]{1,6})?|\([^()]*(?:\([^()]*\)[^()]*)?\)|税込み?|税抜き?|税別"
)
_WORKED_OUT = re.compile(
    r"[×x*] ?\(?\d[\d,.]*㎥|㎥[×x*] ?\d|\d円[×x*](?!1\.[01])\d+\.\d[=+]"
    r"|\d円[×x*]\d+%=\d|\d円\)?=\d[\d,]*(?:\.\d+)?円(?![×x*+\-/÷])"
)
# What follows each price in 770円+190.50円×使用量.
_TIMES_USAGE = r"[×x*]\(?[ご御]?使用量"
_TERM_OF_THE_BILL = re.compile(rf"(?P<unit>{_TIMES_USAGE})|(?P<basic>\+\(?[\d,.]+円(?:/㎥)?{_TIMES_USAGE})")
_EXAMPLE_CAPTION = re.compile(r"[<【\[].{0,4}(?:計算|算定|算出)例[>】\]]|(?:計算|算定|算出)例\([^。]*\)$")
_ILLUSTRATES = re.compile(
    r"\d㎥[^。]{0,8}(?:お使い|ご?使用|ご利用)[^。]{0,40}円[^。]{0,12}(?:になります|となります|安く|高く|です)"
)
_OPERATED_ON = re.compile(
    r"[をが]?(?:加[え算]|上乗せ|差し?引|減[じ額算]|割り?[引増]|控除|値引|以[上下]|未満|に満たない|超え|上限|下回|上回|引き)"
)
_DEMANDS = re.compile(r"申し受け|いただ[きく]|加算|加え|徴収|請求(?:いた)?し|別途|最低")
_FEE = re.compile(r"[料費]$|賦課金|協力金")
_PAIRS = re.compile(r" ?|と|及び|および|/(?:1?㎥(?:につき|[当あ]たり))?")
_LASTING = ("label", "season", "band", "limits", "charge")


def price_mentions(passage: Passage) -> list[Mention]:
    return [each for each in passage.mentions if each.figure.kind != "percent" and not is_incidental(each)]


def note_limits(cues: list[Cue], context: Context, survey: Survey) -> None:
    if any(cue.kind == "limits" for cue in cues):
        survey.limits.append(context.meaning)


def scan(passage: Passage, context: Context, clause: Clause, survey: Survey) -> list[Sighting]:
    """The prices of one sentence or cell."""
    text, mentions = passage.text, price_mentions(passage)
    is_example = bool(_WORKED_OUT.search(text) or _ILLUSTRATES.search(text))
    is_sentence = text.endswith("。")
    sightings: list[Sighting] = []
    passing: list[Cue] = []
    position = 0
    if _EXAMPLE_CAPTION.match(text):  # it heads the lines below too
        context.push([Cue("status", "example")])
    for mention, following in zip(mentions, [*mentions[1:], None], strict=True):
        lead = passage.cut(position, mention.start)
        opened = _open_bracket(lead.text)
        is_bracketed = opened is not None and (bool(sightings) or opened == 0)
        position = _trailer_end(mention, following, lead.text)
        before = cues_in(
            lead.cut(opened + 1) if is_bracketed and opened is not None else lead, before_price=True
        )
        after = cues_in(passage.cut(mention.end, position), header=" ")
        if term := _TERM_OF_THE_BILL.match(text, position):
            after.append(Cue("charge", term.lastgroup))
        if not is_bracketed and not is_example:
            context.push([cue for cue in before if cue.kind in _LASTING])
            note_limits(before, context, survey)
        names_charge = any(cue.kind == "charge" for cue in before)
        own = [*([] if names_charge else passing), *before, *after, *[Cue("status", "example")] * is_example]
        passing = passing if is_bracketed else [cue for cue in own if cue.kind == "status"]
        sighting = Sighting(mention.figure, context.meaning.refined(own), clause)
        is_a_block = not names_charge and any(cue.kind == "limits" for cue in before)
        if is_a_block and (sighting.meaning.charge, sighting.meaning.per) == ("basic", "unit"):
            sighting.meaning = replace(
                sighting.meaning, charge="unit"
            )  # it only stands below the basic charge
        if sightings and lead.text in ("→", "⇒"):
            sightings[-1].meaning = sightings[-1].meaning.refined([Cue("status", "superseded")])
        if sightings and (is_bracketed or _PAIRS.fullmatch(lead.text)):
            sighting.first = sightings[-1]
        has_own_words = any(cue.kind == "label" and not cue.value.is_sure for cue in before)
        is_demand = is_sentence and not is_example and not names_charge and bool(_DEMANDS.search(text))
        names_a_fee = any(cue.kind == "label" and _FEE.search(cue.value.text) for cue in before)
        # A month's figure comes with its month, or under a caption or header that says what it is.
        is_undated = Cue("status", "adjusted-rate") in before and not (
            sighting.figure.paragraph.in_cell or "月" in text
        )
        sighting.is_foreign = (
            is_demand
            or (is_undated and not names_charge)
            or names_a_fee
            or (is_sentence and "日割" in lead.text[-16:])
            or (not is_example and bool(_OPERATED_ON.match(text, position)))
            or (
                is_sentence
                and has_own_words
                and not names_charge
                and not sightings
                and not sighting.meaning.status
            )
        )
        for earlier in sightings if sighting.meaning.limits else ():  # 770円、190円(料金表A)
            if earlier.meaning.limits == sighting.meaning.limits and not earlier.meaning.band:
                earlier.meaning = replace(earlier.meaning, band=sighting.meaning.band)
        sightings.append(sighting)
        context.priced()
    rest = cues_in(passage.cut(position), before_price=is_sentence) if position < len(text) else []
    for sighting in sightings if not any(cue.kind == "charge" for cue in rest) else ():
        sighting.meaning = sighting.meaning.refined(cue for cue in rest if _is_lacking(sighting, cue))
    if [each.meaning.per for each in sightings] == ["basic", "unit"]:  # 770円/月、190円/㎥
        for each in sightings:
            if each.meaning.limits and not (each.meaning.charge or each.is_foreign):
                each.meaning = replace(each.meaning, charge=each.meaning.per)
    survey.sightings += sightings
    return sightings


def _is_lacking(sighting: Sighting, cue: Cue) -> bool:
    return cue.kind in ("side", "legend", "per", "limits") and getattr(sighting.meaning, cue.kind) is None


def _open_bracket(text: str) -> int | None:
    opened = max(map(text.rfind, _OPEN))
    return opened if opened > max(map(text.rfind, _CLOSE)) else None


def _trailer_end(mention: Mention, following: Mention | None, lead: str) -> int:
    """Where the words that trail a price end. In "税込759円税抜690円" each tax side leads its price."""
    limit = following.start if following else len(mention.text)
    end = mention.end
    while (found := _TRAILER.match(mention.text, end)) and found.end() <= limit:
        if following and found.end() == limit and side_words(lead[-6:]) and side_words(found[0]):
            break
        end = found.end()
    return end + (mention.text[end : end + 1] in tuple(_CLOSE))
