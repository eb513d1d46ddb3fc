"""Text and Markdown as a viewer shows them: without comments, deletions and hidden elements."""

import re
from dataclasses import dataclass, field

from extract.readers.appearance import (
    VARIED,
    WHITE,
    Colour,
    blends,
    colour,
    is_called_a_logo,
    is_reading,
    named,
    raised,
)
from extract.readers.document import Content, LeftOut, Line, Mark
from tariffs.page_kinds import LeftOutReason, MarkKind

_SIGN = re.compile(r"<[!/A-Za-z]|~~|!\[|\[[/^c]|[\u0335-\u0338]")
_WITHIN_PARAGRAPH = r"(?:[^~\n]|~(?!~)|\n(?![ \t]*\n))"
_TOKEN = re.compile(
    r"(?P<comment><!--|^\[(?://|comment)\]: ?(?:#|<>)[^\n]*)"
    r"|<(?P<end>/?)(?P<name>[A-Za-z][A-Za-z0-9]*)(?P<attributes>(?:\s[^<>]*|/)?)>"
    rf"|(?<![~\\])~~(?!~)(?P<struck>{_WITHIN_PARAGRAPH}{{1,4000}}+)~~"
    r"|(?P<unpaired>(?<![~\\])~~(?!~))"
    r"|!\[(?P<alt>[^\[\]\n]*)\](?:\((?P<source>[^()\n]*)\)|\[(?P<label>[^\[\]\n]*)\])"
    r"|\[\^[^\[\]\s]{1,20}\](?P<defines>:)?"
    r"|(?P<crossed>(?:[^=<>\n][\u0335-\u0338]+)+)",
    re.MULTILINE,
)
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?""")
_STYLE_SHEET = re.compile(r"<style\b[^<>]*>([^<]*)</style>", re.IGNORECASE)

_STRUCK = {"del", "s", "strike"}
_UNSHOWN = {"style", "template", "head", "rp"}
_PLAIN = {"span", "font", "ins", "mark", "ruby", "rb", "rt", "sub", "sup", "small", "big", "a", "center"}
_PLAIN |= {"html", "body", "meta", "section", "article", "details", "summary", "ul", "ol", "nobr"}
_BLOCKS = {"p", "div", "li", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote"}
_OF_TABLES = {"table", "thead", "tbody", "tfoot", "tr", "td", "th", "caption"}
_KEPT = _OF_TABLES | {"b", "i", "u", "em", "strong"}  # for the table reader and the normaliser
_EMBEDDED = {"img", "object", "embed", "iframe", "svg"}
_PAIRED = _STRUCK | _UNSHOWN | _BLOCKS | _KEPT | _PLAIN - {"meta"}
# An element of the first kind ends where one of the second starts.
_ENDED_BY = {
    **{"td": ("td", "th", "tr"), "th": ("td", "th", "tr"), "tr": ("tr",)},
    **{"p": ("p",), "li": ("li",), "rt": ("rp", "rt", "rb"), "rp": ("rt", "rb")},
}
_DEEPEST = 100
_QUOTED = 60


@dataclass(slots=True)
class _Open:
    name: str = ""
    lost: LeftOutReason | None = None
    ink: Colour | None = None
    ground: Colour = WHITE
    start: int = 0  # in its line

    @property
    def unseen(self) -> LeftOutReason | None:
        is_white = self.ink and blends(self.ink, self.ground)
        return self.lost or ("white" if is_white else None)


@dataclass(slots=True)
class _Viewer:
    source: str
    content: Content
    lines: list[Line] = field(default_factory=lambda: [Line("", number=1)])
    open: list[_Open] = field(default_factory=lambda: [_Open()])
    rules: dict[str, str] = field(default_factory=dict)
    number: int = 1
    has_lost: bool = False  # the last line has
    last_lost: LeftOut | None = None
    among_sen: bool = False
    last_ends: dict[str, int] = field(default_factory=dict)

    def read(self) -> list[Line]:
        self.among_sen = bool(re.search(r"円\W?銭", self.source))
        for sheet in _STYLE_SHEET.findall(self.source):
            for selectors, _, style in (rule.partition("{") for rule in sheet.split("}")):
                self.rules |= {each.strip(): style for each in selectors.split(",")}
        ends = re.finditer(r"</([A-Za-z0-9]+)", self.source)
        self.last_ends = {found[1].lower(): found.start() for found in ends}
        self.last_ends["!--"] = self.source.rfind("-->")
        at = 0
        while found := _TOKEN.search(self.source, at):
            self._write(self.source[at : found.start()])
            at = self._token(found)
        self._write(self.source[at:])
        return self.lines

    def _token(self, found: re.Match[str]) -> int:
        """Gives the place from which to go on."""
        line = self.lines[-1]
        if found["name"]:
            self._tag(found)
        elif found["comment"] == "<!--":
            return self._comment(found)
        elif found["comment"]:
            self._lose("comment", found[0])
        elif found["unpaired"] or (found["struck"] and "|" in found["struck"] and "|" in line.text):
            self._write("~~")
            line.doubtful = True
            return found.start() + 2
        elif found["struck"] or found["crossed"]:
            self._lose("struck", found["struck"] or re.sub("[\u0335-\u0338]", "", found[0]))
        elif found["alt"] is not None:
            source = found["source"] or found["label"] or ""
            is_named = self._picture("picture", found["alt"], source)
            if is_named and line.text.strip(" \t\u3000-*>#[") and not source.startswith("data:"):
                self._write(found[0])  # so that the words around it do not close up
        else:
            self._write("※" if found["defines"] and not line.text else found["defines"] or "")
        return found.end()

    def _comment(self, found: re.Match[str]) -> int:
        if self.last_ends["!--"] < found.end():
            self._endless(found)
            return found.end()
        end = self.source.index("-->", found.end())
        self._lose("comment", self.source[found.end() : end])
        return end + len("-->")

    def _endless(self, found: re.Match[str]) -> None:
        """Nothing tells how much it was meant to hide."""
        opening = self.source[found.start() : found.end() + _QUOTED].partition("\n")[0]
        self._mark("object", opening, opening)

    def _write(self, text: str) -> None:
        if reason := self.open[-1].unseen:
            self._lose(reason, text)
            return
        for index, part in enumerate(text.split("\n")):
            if index:
                self.number += 1
                self._end_line()
            if part.strip():
                self.last_lost = None
                if not self.lines[-1].text.strip():
                    self.lines[-1].number = self.number
            self.lines[-1].text += part

    def _end_line(self) -> None:
        """A line that is all gone leaves no gap in its table or list."""
        if self.has_lost and re.fullmatch(r"\s*(?:[-*>]|#+)?\s*", self.lines[-1].text):
            self.lines.pop()
        self.lines.append(Line("", number=self.number))
        self.has_lost, self.last_lost = False, None
        for each in self.open:
            each.start = -1

    def _lose(self, reason: LeftOutReason, text: str) -> None:
        if not any(each.name in _UNSHOWN for each in self.open):
            if self.last_lost and self.last_lost.reason == reason:
                self.last_lost.text += text.strip()
            elif text.strip():
                self.last_lost = LeftOut(reason, " ".join(text.split()), number=self.number)
                self.content.left_out.append(self.last_lost)
        self.number += text.count("\n")
        self.has_lost = True

    def _mark(self, kind: MarkKind, name: str, source: str) -> None:
        self.content.marks.append(
            Mark(kind, named(name, source.encode(errors="replace")), number=self.number)
        )

    def _picture(self, kind: MarkKind, alt: str, source: str) -> bool:
        """Whether it is named as unread."""
        name = f"{alt} {'' if source.startswith('data:') else source}".strip()
        if reason := self.open[-1].lost:
            self._lose(reason, name)
        elif is_called_a_logo(name):
            self.content.left_out.append(LeftOut("decoration", name, number=self.number))
        else:
            self._mark(kind, name, source)
            return True
        return False

    def _tag(self, found: re.Match[str]) -> None:
        name = found["name"].lower()
        # A single capital in angle brackets is a table's name: <A>, <B>.
        if (name not in _PAIRED | _EMBEDDED | {"meta"}) or (
            re.fullmatch("<[A-Z]>", found[0]) and name not in self.last_ends
        ):
            self._write(found[0])
            return
        attributes = {key.lower(): "".join(value) for key, *value in _ATTRIBUTE.findall(found["attributes"])}
        if name in _EMBEDDED and not found["end"]:
            source = attributes.get("src") or attributes.get("data") or found[0]
            self._picture(
                "picture" if name in ("img", "svg") else "object", attributes.get("alt", ""), source
            )
        elif found["end"]:
            self._end(name, found)
        elif name in _PAIRED and len(self.open) < _DEEPEST:
            self._start(name, attributes, found)
        self.number += found[0].count("\n")

    def _start(self, name: str, attributes: dict[str, str], found: re.Match[str]) -> None:
        while name in _ENDED_BY.get(self.open[-1].name, ()):
            self._close(found)
        outer = self.open[-1]
        classes = [
            f"{prefix}.{each}" for each in attributes.get("class", "").split() for prefix in ("", name)
        ]
        styles = [self.rules.get(each, "") for each in (name, *classes, f"#{attributes.get('id')}")]
        pairs = (each.partition(":") for each in ";".join([*styles, attributes.get("style", "")]).split(";"))
        style = {
            key.strip().lower(): value.replace("!important", "").strip().lower() for key, _, value in pairs
        }
        lost = _lost(name, attributes, style)
        if lost and name not in _ENDED_BY and self.last_ends.get(name, 0) < found.start():
            self._endless(found)
            return
        ground = style.get("background-color") or style.get("background") or attributes.get("bgcolor")
        ink = style.get("color") or attributes.get("color")
        if name in _BLOCKS:
            self._break()
        self.open.append(
            _Open(
                name,
                outer.lost if outer.lost == "hidden" else lost or outer.lost,
                (colour(ink) or VARIED) if ink else outer.ink,
                (colour(ground) or VARIED)
                if ground and ground not in ("none", "transparent")
                else outer.ground,
                len(self.lines[-1].text),
            )
        )
        self._keep(found[0])

    def _end(self, name: str, found: re.Match[str]) -> None:
        if any(each.name == name for each in self.open):
            while self.open[-1].name != name:
                self._close(found)
            self._keep(found[0])
            self._close(found)
        elif name in _KEPT:
            self._write(found[0])

    def _keep(self, markup: str) -> None:
        """A cell that is struck out or white still takes its room."""
        element = self.open[-1]
        if element.name in _KEPT and (
            not element.unseen or (element.name in _OF_TABLES and element.lost != "hidden")
        ):
            self.lines[-1].text += " ".join(markup.split())

    def _break(self) -> None:
        text = self.lines[-1].text
        if any(each.name in ("td", "th") for each in self.open) or text.lstrip().startswith("|"):
            self.lines[-1].text += "<br>"
        elif text.strip():
            self._end_line()

    def _close(self, found: re.Match[str]) -> None:
        element, line = self.open.pop(), self.lines[-1]
        if element.name in ("sup", "rt") and element.start >= 0:
            before, text = line.text[: element.start], line.text[element.start :]
            if element.name == "rt":
                line.text = before + ("" if is_reading(text) else f"({text})")
                return
            after = self.source[found.end() : found.end() + 4]
            reading = raised(re.split("[|>]", before[-40:])[-1], text, after, among_sen=self.among_sen)
            line.text, line.doubtful = before + reading.text, line.doubtful or reading.doubtful
        elif element.name in _BLOCKS and not element.unseen and not self.source.startswith("\n", found.end()):
            self._break()


def _lost(name: str, attributes: dict[str, str], style: dict[str, str]) -> LeftOutReason | None:
    if name in _UNSHOWN or "hidden" in attributes or style.get("display") == "none":
        return "hidden"
    if name in _STRUCK or "line-through" in style.get("text-decoration", "") + style.get(
        "text-decoration-line", ""
    ):
        return "struck"
    is_tiny = re.fullmatch(r"0(?:\.0*)?\D*|[0-2](?:\.\d+)?p[xt]", style.get("font-size", ""))
    is_clear = (
        re.fullmatch(r"0(?:\.0\d*)?%?", style.get("opacity", "")) or style.get("color") == "transparent"
    )
    return "invisible" if is_tiny or is_clear or style.get("visibility") in ("hidden", "collapse") else None


def shown_lines(text: str, content: Content) -> list[Line]:
    """Each line that shows, with its number in the file. The rest is entered in `content`."""
    if not _SIGN.search(text):
        return [Line(each, number=number) for number, each in enumerate(text.split("\n"), 1)]
    return _Viewer(text, content).read()
