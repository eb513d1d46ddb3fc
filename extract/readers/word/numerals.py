"""A number in each of Word's list formats."""

from string import ascii_lowercase, ascii_uppercase

from kanjize import number2kanji

_AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
_IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン"
_CYCLES = {"aiueo": _AIUEO, "iroha": _IROHA}
_LETTERS = {"lowerLetter": ascii_lowercase, "upperLetter": ascii_uppercase}
_GLYPHS = {
    "decimalEnclosedCircle": "".join(map(chr, range(0x2460, 0x2474))),
    "decimalEnclosedParen": "".join(map(chr, range(0x2474, 0x2488))),
    "ideographEnclosedCircle": "".join(map(chr, range(0x3220, 0x322A))),
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "ideographZodiac": "子丑寅卯辰巳午未申酉戌亥",
    "upperRoman": "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ",
}
_ROMAN = (("c", 100), ("xc", 90), ("l", 50), ("xl", 40), ("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))
_DIGITS = str.maketrans("0123456789", "〇一二三四五六七八九")
_LEGAL = str.maketrans("一二三五十万", "壱弐参伍拾萬")
_HIGHEST = 9999


def numeral(number: int, form: str) -> str:
    """Full-width and half-width forms are one, since the text is normalised later."""
    form = form.removesuffix("2").removesuffix("FullWidth").removesuffix("Chinese")
    if form in ("none", "bullet"):
        return ""
    if not 0 < number <= _HIGHEST:
        return str(number)
    if number <= len(glyphs := _GLYPHS.get(form, "")):
        return glyphs[number - 1]
    if cycle := _CYCLES.get(form):
        return cycle[(number - 1) % len(cycle)]
    if letters := _LETTERS.get(form):
        return letters[(number - 1) % len(letters)] * ((number - 1) // len(letters) + 1)
    if form.endswith("Roman"):
        return _roman(number).upper() if form == "upperRoman" else _roman(number)
    if form in ("ideographDigital", "japaneseDigitalTenThousand", "taiwaneseDigital"):
        return str(number).translate(_DIGITS)
    if "Counting" in form or "Legal" in form:
        return str(number2kanji(number)).translate(_LEGAL if "Legal" in form else {})
    written = {"decimalZero": "{:02}", "decimalEnclosedFullstop": "{}.", "numberInDash": "- {} -"}
    return written.get(form, "{}").format(number)


def _roman(number: int) -> str:
    text = ""
    for letters, worth in _ROMAN:
        times, number = divmod(number, worth)
        text += letters * times
    return text
