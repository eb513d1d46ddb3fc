"""The text that a paragraph shows: its runs, fields and equations, without what is not seen."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from extract.readers.appearance import is_reading, named, raised
from extract.readers.document import Content, LeftOut, Line, Mark
from extract.readers.word.equations import DOWN, UP, UnreadableError, eq_text, equation_text, set_among
from extract.readers.word.parts import Element, all_text, attribute, child, integer, is_on, tag, value_of
from extract.readers.word.styles import Ground, Look, Styles
from extract.readers.word.symbols import in_font, symbol
from tariffs.page_kinds import LeftOutReason

_SMALLER = 0.85  # of the size of the text before it
_MUCH_SMALLER = 0.7
_CLEARLY_RAISED = 4  # half points

_RUNS = {tag("w:r"), tag("m:r")}
_TEXTS = {tag("w:t"), tag("w:delText"), tag("m:t")}
_INSTRUCTIONS = {tag("w:instrText"), tag("w:delInstrText")}
DELETIONS = {tag("w:del"), tag("w:moveFrom")}
_EQUATIONS = {tag("m:oMath"), tag("m:oMathPara")}
_DRAWN = {tag("w:drawing"), tag("w:pict"), tag("w:object"), tag("w:contentPart")}
_REFERENCES = {tag("w:footnoteReference"), tag("w:endnoteReference")}
_COMMENTS = {tag("w:commentReference"), tag("w:commentRangeStart")}
_PROPERTIES = {tag("w:pPr"), tag("w:rPr"), tag("w:sdtPr"), tag("w:sdtEndPr")}
_CHARACTERS = {
    **dict.fromkeys((tag("w:tab"), tag("w:ptab")), "\t"),
    **dict.fromkeys((tag("w:br"), tag("w:cr")), "\n"),
    tag("w:noBreakHyphen"): "-",
}
_FROM_OUTSIDE = ("INCLUDETEXT", "INCLUDEPICTURE", "LINK", "EMBED", "DDE", "DDEAUTO", "DATABASE")


class Piece(NamedTuple):
    text: str
    look: Look
    is_fraction: bool = False


@dataclass(slots=True)
class Shown:
    """What a paragraph shows, and what hangs on it."""

    place: int
    style: str
    pieces: list[Piece] = field(default_factory=list)
    drawn: list[Element] = field(default_factory=list)
    notes: list[Element] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)


@dataclass(slots=True)
class _Field:
    look: Look
    form: Element = None
    instruction: str = ""
    lost: list[tuple[LeftOutReason, str]] = field(default_factory=list)
    in_result: bool = False
    has_result: bool = False

    @property
    def name(self) -> str:
        found = re.match(r"\s*([A-Za-z]*)", self.instruction)
        return found[1].upper() if found else ""


def alternative(element: Element) -> Element:
    """Of the forms that a file offers of one thing, that which Word shows."""
    return element[0] if len(element) else element


def within_control(control: Element, ground: Ground) -> Ground:
    """A content control that nobody has filled in shows a prompt, which is not the document's text."""
    is_prompt = is_on(child(control, "w:sdtPr", "w:showingPlcHdr"))
    return ground._replace(lost=ground.lost or "hidden") if is_prompt else ground


class Inline:
    """Reads the paragraphs of one story in order, since a field may run over several."""

    def __init__(self, styles: Styles, ledger: Content) -> None:
        self._styles, self._ledger = styles, ledger
        self._fields: list[_Field] = []
        self._automatic = 0
        self._last_lost: LeftOut | None = None
        self._last_paragraph: Shown | None = None

    def read(self, parent: Element, shown: Shown, ground: Ground) -> None:
        for each in parent:
            name = each.tag
            if name in _RUNS:
                self._run(each, self._styles.look(child(each, "w:rPr"), shown.style, ground), shown, ground)
            elif name in _PROPERTIES:
                continue
            elif name in DELETIONS:
                self.read(each, shown, ground._replace(lost="struck"))
            elif name in _EQUATIONS:
                self._equation(each, shown, ground)
            elif name in _COMMENTS:
                shown.comments.append(attribute(each, "w:id"))
            elif name == tag("w:fldSimple"):
                self._simple_field(each, shown, ground)
            elif name == tag("w:subDoc"):
                self._unread("subDoc " + attribute(each, "r:id"), shown.place)
            elif name == tag("mc:AlternateContent") and len(each):
                self.read(alternative(each), shown, ground)
            else:
                self.read(each, shown, within_control(each, ground) if name == tag("w:sdt") else ground)

    def finish(self, place: int) -> None:
        """A field that never ends has taken the text after it for its instruction."""
        for each in self._fields:
            if not each.in_result:
                self._unread(each.instruction, place)
        self._fields.clear()

    def _run(self, run: Element, look: Look, shown: Shown, ground: Ground) -> None:
        for each in run:
            name = each.tag
            if name in _TEXTS:
                self._add(in_font(each.text or "", look.font), look, shown)
            elif name in _PROPERTIES:
                continue
            elif name in _CHARACTERS:
                self._add(_CHARACTERS[name], look, shown)
            elif name in _INSTRUCTIONS:
                if self._fields:
                    self._add(each.text or "", look, shown)
            elif name == tag("w:fldChar"):
                self._field_character(each, look, shown)
            elif name == tag("w:sym"):
                code = attribute(each, "w:char")
                number = int(code, 16) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else 0
                self._add(symbol(number, attribute(each, "w:font")), look, shown)
            elif name == tag("w:ruby"):
                self._ruby(each, look, shown, ground._replace(lost=look.lost))
            elif name == tag("mc:AlternateContent") and len(each):
                self._run(alternative(each), look, shown, ground)
            elif name in DELETIONS or name in (tag("w:ins"), tag("w:moveTo")):  # within an equation's run
                own = self._styles.look(child(each, "w:rPr"), shown.style, ground)
                lost = "struck" if name in DELETIONS else look.lost or own.lost
                self._run(each, own._replace(lost=lost), shown, ground)
            elif name in _COMMENTS:
                shown.comments.append(attribute(each, "w:id"))
            elif name in _DRAWN or name in _REFERENCES:
                self._attach(each, look, shown)

    def _attach(self, element: Element, look: Look, shown: Shown) -> None:
        """Colour and size mean nothing to a picture, and a line through its anchor deletes nothing."""
        is_deleted = any(each.tag in DELETIONS for each in element.iterancestors())
        if element.tag in _REFERENCES:
            if look.lost not in ("hidden", "struck"):
                shown.notes.append(element)
        elif look.lost in ("hidden", "clipped") or is_deleted:
            reason = "struck" if is_deleted else look.lost or "hidden"
            self._ledger.left_out.append(LeftOut(reason, all_text(element), number=shown.place))
        else:
            shown.drawn.append(element)
            if self._fields:
                self._fields[-1].has_result = True

    def _add(self, text: str, look: Look, shown: Shown, *, is_fraction: bool = False) -> None:
        for each in reversed(self._fields):
            if not each.in_result:
                if look.lost:
                    each.lost.append((look.lost, text))
                else:
                    each.instruction += text
                return
            if each.name == "EQ":
                return
            each.has_result = True
        if look.lost and (text.strip() or look.lost in ("hidden", "struck")):
            self._leave_out(look.lost, text, shown)
        elif text:
            self._last_lost = None
            shown.pieces.append(Piece(text, look, is_fraction))

    def _leave_out(self, reason: LeftOutReason, text: str, shown: Shown) -> None:
        last = self._last_lost
        if last and (last.reason, last.number) == (reason, shown.place):
            last.text += text if shown is self._last_paragraph else f" {text}"
        elif text.strip():
            self._last_lost = LeftOut(reason, text, number=shown.place)
            self._ledger.left_out.append(self._last_lost)
        self._last_paragraph = shown

    def _unread(self, text: str, place: int) -> None:
        self._ledger.marks.append(Mark("object", named(text, text.encode()), number=place))

    def _text_of(self, elements: Element, shown: Shown, ground: Ground) -> str:
        apart, fields, self._fields = Shown(shown.place, shown.style), self._fields, []
        self.read(() if elements is None else elements, apart, ground)
        self._fields = fields
        return "".join(piece.text for piece in apart.pieces)

    def _equation(self, element: Element, shown: Shown, ground: Ground) -> None:
        text = equation_text(element, lambda run: self._text_of([run], shown, ground))
        look = self._styles.look(None, shown.style, ground)._replace(lost=None, is_superscript=False)
        is_fraction = [each.tag for each in element] == [tag("m:f")]
        self._add(text, look, shown, is_fraction=is_fraction)

    def _ruby(self, ruby: Element, look: Look, shown: Shown, ground: Ground) -> None:
        self.read(child(ruby, "w:rubyBase"), shown, ground)
        above = self._text_of(child(ruby, "w:rt"), shown, ground)
        if not is_reading(above):
            self._add(f"({above})", look, shown)

    def _simple_field(self, element: Element, shown: Shown, ground: Ground) -> None:
        look = self._styles.look(child(element, "w:r", "w:rPr"), shown.style, ground)
        depth = len(self._fields)
        self._fields.append(_Field(look, instruction=attribute(element, "w:instr"), in_result=True))
        self.read(element, shown, ground)
        while len(self._fields) > depth:
            self._close(self._fields.pop(), shown)

    def _field_character(self, element: Element, look: Look, shown: Shown) -> None:
        kind = attribute(element, "w:fldCharType")
        if kind == "begin":
            self._fields.append(_Field(look, child(element, "w:ffData")))
        elif self._fields and kind == "separate":
            self._fields[-1].in_result = True
        elif self._fields:
            self._close(self._fields.pop(), shown)

    def _close(self, done: _Field, shown: Shown) -> None:
        rest = done.instruction.strip()[len(done.name) :]
        unseen = "".join(text for _, text in done.lost)
        if done.lost and (done.name == "EQ" or re.match(r"\s*EQ", unseen, re.IGNORECASE)):
            self._leave_out(done.lost[0][0], unseen, shown)
        if done.name == "EQ":
            try:
                parts = re.split(f"[{UP}{DOWN}]", eq_text(rest))
            except UnreadableError:
                self._unread(done.instruction, shown.place)
                return
            is_fraction = bool(re.fullmatch(r"\s*\\f\s*\([^\\]*\)", rest, re.IGNORECASE))
            for index, text in enumerate(parts):
                look = done.look._replace(is_superscript=index % 2 == 1, position=0)
                self._add(text, look, shown, is_fraction=is_fraction)
            return
        if done.instruction.strip():
            self._ledger.left_out.append(LeftOut("furniture", done.instruction.strip(), number=shown.place))
        if not done.has_result and done.name in _FROM_OUTSIDE and not done.look.lost:
            self._unread(done.instruction, shown.place)
        elif not done.has_result:
            self._add(self._drawn_by(done, rest), done.look, shown)

    def _drawn_by(self, done: _Field, rest: str) -> str:
        """The fields that store no result, since Word draws them from the instruction."""
        if done.name == "SYMBOL" and (found := re.match(r"\s*(0x[0-9A-Fa-f]{1,4}|[1-9]\d{0,4})", rest)):
            font = re.search(r'\\f\s*"([^"]*)"', rest)
            return symbol(int(found[1], 0), font[1] if font else done.look.font)
        if done.name in ("MACROBUTTON", "GOTOBUTTON"):
            return rest.strip().partition(" ")[2]
        if done.name.startswith("AUTONUM"):
            self._automatic += 1
            return f"{self._automatic}."
        if (choices := child(done.form, "w:ddList")) is not None:
            entries = [attribute(each, "w:val") for each in choices.iterchildren(tag("w:listEntry"))]
            chosen = integer(value_of(choices, "w:result") or value_of(choices, "w:default"))
            return "".join(entries[chosen : chosen + 1])
        if (box := child(done.form, "w:checkBox")) is not None:
            state = child(box, "w:checked")
            return "☑" if is_on(child(box, "w:default") if state is None else state) else "□"
        return ""


def lines_of(shown: Shown, marker: str, ledger: Content, *, among_sen: bool) -> list[Line]:
    pieces = _in_stretches(shown.pieces)
    text, doubtful = "", False
    for index, (part, look, is_fraction) in enumerate(pieces):
        after = pieces[index + 1].text if index + 1 < len(pieces) else ""
        line = text[-40:].rpartition("\n")[2]
        if is_fraction:
            part = set_among(line, part, after)
        elif look.is_superscript or (index and _stands_out(line, pieces[index], pieces[index - 1].look)):
            reading = raised(line, part, after, among_sen=among_sen or "銭" in line + after)
            if not reading.text:
                ledger.left_out.append(LeftOut("furniture", part, number=shown.place))
            is_small = look.is_superscript or look.size < pieces[index - 1].look.size
            # At full size, only a figure that is whole without it shows that it is no digit of the figure.
            is_sure = is_small or bool(re.search(r"[.．]\d\d$|\D$", line))
            part, doubtful = reading.text, doubtful or reading.doubtful or not is_sure
        text += part
    lines = (marker + text).split("\n")
    return [Line(each, number=shown.place, doubtful=doubtful) for each in lines if each.strip()]


def _in_stretches(pieces: list[Piece]) -> list[Piece]:
    """Word cuts runs anywhere, even within a note mark."""
    stretches: list[Piece] = []
    for piece in pieces:
        last = stretches[-1] if stretches else None
        if last and _are_level(last.look, piece.look) and not (last.is_fraction or piece.is_fraction):
            stretches[-1] = last._replace(text=last.text + piece.text)
        else:
            stretches.append(piece)
    return stretches


def _are_level(first: Look, second: Look) -> bool:
    if first.is_superscript or second.is_superscript:
        return first.is_superscript == second.is_superscript
    return first.position == second.position and first.size == second.size


def _stands_out(before: str, piece: Piece, base: Look) -> bool:
    """Raised by hand; or two small digits after a price, which are its 銭 even on the line."""
    rise, scale = piece.look.position - base.position, piece.look.size / max(base.size, 1)
    if rise > 0 and piece.look.position > 0:
        follows_figure = bool(re.search(r"[\d円]$", before))
        return scale <= _SMALLER or (rise >= _CLEARLY_RAISED and follows_figure and len(piece.text) <= 3)
    is_sen = re.fullmatch(r"\d\d", piece.text) and re.search(r"(?<![\d.,．，])\d[\d,，]*$", before)
    return scale <= _MUCH_SMALLER and bool(is_sen)
