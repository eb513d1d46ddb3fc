"""The project's examples, a short tariff to vary, and the command line as a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
GENERAL, HEATING, PROPANE, FAULTY = (
    EXAMPLES / "documents" / f"{name}.pdf"
    for name in ("tsukimino-general-2024", "tsukimino-heating", "kazamachi-propane", "hoshigahama-faulty")
)

UNKNOWN_CHARGE = "このほか、導管保全料として1か月につき330円を料金に加算いたします。"


def tariff(title="ガス供給約款", issuer="朝凪ガス株式会社", day="2024年4月1日", unit="180.40", clause=""):
    return f"""{title}

{day} 実施

{issuer}

第1条 料金は、別表の基本料金に従量料金を加え、1円未満を切り捨てた額です。

{f"第2条 {clause}" if clause else ""}

別表 料金表（税込）

| 料金表 | 使用量 | 基本料金 | 単位料金 |
|---|---|---|---|
| A | 20㎥まで | 770.00円 | 202.40円 |
| B | 20㎥を超える場合 | 1,210.00円 | {unit}円 |
"""


def write(path, content=None):
    content = tariff() if content is None else content
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def process(*arguments, env=None, program=("-m", "yakkan"), **options):
    command = [sys.executable, *program, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | (env or {}), capture_output=True, timeout=300, **options)
