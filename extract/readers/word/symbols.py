"""Characters of the Symbol and Wingdings fonts, whose codes are not Unicode's."""

import string

from extract.readers.document import UNKNOWN

_SYMBOL = {
    **{ord(each): each for each in " !#%&()+,./0123456789:;<=>?[]_{|}"},
    **dict(zip(map(ord, string.ascii_lowercase), "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(map(ord, string.ascii_uppercase), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(
        zip(b"*-~\xa3\xac\xae\xb0\xb1\xb3\xb4\xb7\xb8\xb9\xbb\xd7\xde\xe5", "*−~≤←→°±≥×•÷≠≈・⇒Σ", strict=True)
    ),
}
_WINGDINGS = {
    **dict(zip(range(0x81, 0x8B), "①②③④⑤⑥⑦⑧⑨⑩", strict=True)),
    **dict(zip(range(0x8C, 0x96), "①②③④⑤⑥⑦⑧⑨⑩", strict=True)),
    **dict(
        zip(b"lnoqruv\x9f\xa1\xa7\xa8\xb2\xd8\xdf\xe0\xe8\xf0\xfc\xfe", "●■□□□◆◆•○▪□◇•←→→⇒✓☑", strict=True)
    ),
    0x20: " ",
}
_FONTS = {"Symbol": _SYMBOL, "Wingdings": _WINGDINGS}
_PRIVATE = range(0xF020, 0xF100)


def symbol(code: int, font: str) -> str:
    if font in _FONTS:
        return _FONTS[font].get(code & 0xFF, UNKNOWN)
    is_text = 0x20 <= code < 0xD800 or 0xF900 <= code <= 0xFFEF
    return chr(code) if is_text and "dings" not in font else UNKNOWN


def in_font(text: str, font: str) -> str:
    if font not in _FONTS:
        return text
    return "".join(symbol(ord(c), font) if ord(c) < 0x100 or ord(c) in _PRIVATE else c for c in text)
