"""The few shapes of text that layout depends on. What the text means is decided elsewhere."""

import re

KANA = "ぁ-ゖァ-ヺー"
KANJI = "\u2e80-\u2fdf々\u3400-\u9fff\uf900-\ufaff"  # with the radicals that stand in for kanji
JAPANESE = KANA + KANJI
_LATIN = "0-9A-Za-z³"

DIGIT = re.compile(r"\d")
LETTERS = re.compile(f"[{JAPANESE}]+")
# Word processors leave a gap here that is not a space, of up to AUTOSPACE font sizes.
SCRIPT_CHANGE = re.compile(f"[{JAPANESE}][{_LATIN}]|[{_LATIN}][{JAPANESE}]")
AUTOSPACE = 0.29

_NUMBER = r"\d[\d,，.． ]*"
_COUNT = r"(?:\d{1,2}|[一二三四五六七八九十]{1,3})"
_IROHA = "[アイウエオカキクケコロハニホヘトチリヌｱ-ﾄ]"

# A cell that is one amount: 1,056.00 or △3.5円/m³ or 759円42銭 or 836.00円(税込)
AMOUNT = re.compile(
    rf"(?:[△▲+＋\-－−¥￥]?\s?{_NUMBER}(?:円\s?(?:\d+\s?銭)?\s?(?:[/／].{{1,6}})?|[%％])?"
    r"|[〇一二三四五六七八九十百千万、,・]+円(?:[〇一二三四五六七八九十]+銭)?)\s?(?:[(（※*].*)?"
)
# What may be a price, wherever it stands: 759円 or 1,056 or 128.06, but not the 10円未満 of a rounding rule
PRICE = re.compile(r"\d\s?[円銭](?!\s?(?:未\s?満|単\s?位))|\d[,，]\s?\d{3}|\d[.．]\d\d")
# What numbers a clause or marks an item: (1) or 2. or イ) or ③ or 第8条 or ・
MARKER = re.compile(
    rf"[(（]\s?(?:{_COUNT}|{_IROHA}|[a-z]|注\d?)\s?[)）]|(?:{_COUNT}|{_IROHA}|[a-z])[.．)）](?!\d)"
    rf"|{_IROHA}(?=\s|$)|第\s?\d+\s?[条章節](?:の\d+)?|第{_COUNT}[条章節]|[①-⑳⑴-⒇・•●○■□◆◇※]"
)
# The two lines of one cell: 20m³を超え and 80m³まで
RANGE_START = re.compile("(?:超え|こえ|越え|から)[、，]?$")
RANGE_END = re.compile(r"(?!.*(?:超|こえ|から|以上|[～〜])).*(?:まで|以下|未満)")
SENTENCE = re.compile(r"[。、]|(?<!\d)[，．]")  # but not the comma or point of a full-width price
OPENING_BRACKETS = tuple("(（[［〔<＜")


def is_amount(text: str) -> bool:
    return AMOUNT.fullmatch(text) is not None
