"""Putting a multilingual model's output into Japanese, and mending lookalikes inside figures."""

import re
import unicodedata

# Simplified, traditional and old forms, each followed by the form used in Japan.
_PAIRS = """
单単 單単 拔抜 准準 价価 價価 稅税 费費 额額 约約 别別 调調 计計 间間 时時 适適 货貨 际際 实実 實実
对対 對対 应応 應応 变変 變変 减減 增増 从従 從従 收収 迟遅 遲遅 务務 义義 发発 發発 检検 檢検 针針
请請 给給 气気 氣気 热熱 设設 备備 规規 则則 项項 條条 种種 类類 區区 场場 开開 关関 關関 选選 择択
擇択 业業 產産 产産 电電 机機 统統 终終 结結 续続 續続 经経 經経 过過 进進 运運 还還 连連 录録 两両
兩両 萬万 圓円 圆円 钱銭 錢銭 舍舎 满満 滿満 溫温 乘乗 值値 每毎 步歩 內内 戶戸 說説 说説 认認 证証
记記 该該 议議 论論 负負 责責 质質 购購 贩販 资資 账帳 预預 领領 题題 动動 劳労 处処 處処 图図 圖図
围囲 压圧 壓圧 报報 换換 损損 据拠 數数 无無 样様 标標 权権 况況 测測 济済 灾災 现現 环環 确確 积積
简簡 级級 线線 细細 组組 维維 总総 號号 补補 见見 视視 轻軽 载載 达達 违違 释釈 银銀 长長 门門 问問
险険 难難 须須 频頻 驗験 验験 黑黒 當当 與与 會会 佛仏 拂払
"""
_FORMS = {pair[0]: pair[1] for pair in _PAIRS.split()}
_ALSO_USED = "²³¥·–—−〜㎥㎡⑴⑵⑶⑷⑸⑹⑺⑻⑼"
_FULL_WIDTH = re.compile("[！-｝]")

# Between digits, or between a digit and 円: 1,O56円 or 75l.20円
_LOOKALIKE = re.compile(r"(?<=[\d,.])[OoIl|](?=[OoIl|,.]*[\d円])")
_LOOKALIKES = str.maketrans("OoIl|", "00111")
_ODD_COMMA = re.compile(r"(?<=\d)、(?=\d{3}(?!\d))")
_ODD_POINT = re.compile(r"(?<=\d)[。·](?=\d)")
# The model has no ㎥ and reads its m: 20mまで or 円/m
_AFTER_UNIT = "まで|を[超こ]|から|以[上下]|超|未満|につき|[当あ]たり|[~～]|$"
_CUBIC_METRE = re.compile(rf"(?<=\d)m(?= ?(?:{_AFTER_UNIT}))|(?<=円/)m(?![\w³])")
_KATAKANA_TWIN = re.compile("(?<![ァ-ヺー])[ヘベ](?![ァ-ヺー)）. ])")  # すベて
_FIGURE = re.compile(r"\d+(?:[,.] ?\d+)*")
_SLIPS = (
    r"\d\.\d{3}\.\d+",  # 1.056.00
    r"\d, ?(?:\d{1,2}|\d{4,})(?:\.\d+)?",  # 128,06
    r"\d \d{2,3}(?:\.\d+)?",  # 128 06
    r"(?<![\d,.])[1-9]\d?\.\d{3}",  # 1.056
)
_MISSHAPEN = re.compile(f"(?:{'|'.join(_SLIPS)}) ?円")


def japanese_form(character: str) -> str | None:
    """The character as a Japanese document has it; None if it has no place in one."""
    if _FULL_WIDTH.fullmatch(character):
        return unicodedata.normalize("NFKC", character)
    form = _FORMS.get(character, character)
    return form if len(form) == 1 and (form in _ALSO_USED or form.encode("cp932", "ignore")) else None


def mended(text: str) -> tuple[str, bool]:
    """The text at the same length with its figures mended, and whether one of them remains a guess."""
    marks = _ODD_POINT.sub(".", _ODD_COMMA.sub(",", text))
    marks = _KATAKANA_TWIN.sub(lambda twin: "へ" if twin[0] == "ヘ" else "べ", marks).replace("·", "・")
    result = marks = _CUBIC_METRE.sub("㎥", marks).replace("⑩0", "⑩ ")
    while (better := _LOOKALIKE.sub(lambda match: match[0].translate(_LOOKALIKES), result)) != result:
        result = better
    return result, result != marks or _MISSHAPEN.search(result) is not None


def counted_on(texts: list[str]) -> list[str]:
    """The lines of a page with ⑪ and ⑫ restored: after ⑩ the model reads them as ① and ②."""
    result, last = [], 0
    for text in texts:
        if "①" <= text[0] <= "⑳":
            number = ord(text[0]) - ord("①") + 1
            last = number + 10 if number + 9 == last and number < 10 else number
            text = chr(ord("①") + last - 1) + text[1:]
        result.append(text)
    return result


def figures(text: str) -> list[str]:
    """The figures in a text. The 3 of m3 is not one."""
    return [figure.replace(" ", "") for figure in _FIGURE.findall(re.sub(r"(?<=m)\d", "", text))]
