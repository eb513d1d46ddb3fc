"""Writing a small tariff, and looking at a report as a reader would."""

from pathlib import Path

from lxml import html

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"

# The tables meet at 20 m³: 800 + 200 × 20 = 1,400 + 170 × 20 = 4,800.
TARIFF = """\
一般ガス供給約款
2024年4月1日実施
あさなぎガス株式会社

第1条（料金）
料金は、別表の基本料金と従量料金の合計とし、1円未満の端数は切り捨てます。

附則
この約款は、2024年4月1日から実施します。

別表 料金表（税込）

| 料金表 | 使用量 | 基本料金 | 単位料金 |
|---|---|---|---|
| A | 0m3から20m3まで | 800.00円 | 200.00円 |
| B | 20m3を超える場合 | 1,400.00円 | 170.00円 |
"""
STEPPED = TARIFF.replace("1,400.00", "1,458.00")  # the bill steps up by 58 yen
GAPPED = TARIFF.replace("20m3を超える", "25m3を超える")


def write(path, text=TARIFF):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def page(path):
    return html.fromstring(Path(path).read_text("utf-8"))


def text(element):
    return " ".join(element.text_content().split())


def words(path):
    return text(page(path).find(".//main"))


def rows(table):
    return [[text(cell) for cell in row] for row in table.iter("tr")]


def snapshot(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file() and ".cache" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
