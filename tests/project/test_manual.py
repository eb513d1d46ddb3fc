"""Each `$ yakkan` line in a console block is run, page by page, beside a copy of the examples.

A command that is to exit non-zero ends with a comment such as `# exits 1`. `> FILE` saves its output.
"""

import os
import re
import shlex
import sys
from pathlib import Path

import pytest

from tests.samples import EXAMPLES, ROOT


def commands(page):
    blocks = re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    return re.findall(r"^ *\$ yakkan (.*)", "".join(blocks).replace("\\\n", " "), re.MULTILINE)


MANUAL = [
    page for page in (ROOT / "docs").rglob("*.md") if not page.is_relative_to(ROOT / "docs" / "example")
]
PAGES = sorted([ROOT / "README.md", *EXAMPLES.rglob("*.md"), *MANUAL])
# A page and its translation may have the same commands, but for their comments.
DISTINCT = {
    tuple(
        (*shlex.split(each, comments=True), *re.findall(r"#.*\bexits (\d)", each)) for each in commands(page)
    ): page
    for page in filter(commands, PAGES)
}


@pytest.mark.parametrize("page", DISTINCT.values(), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_the_commands_exit_as_the_page_says(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    assert run("examples", "examples").status == 0
    for command in commands(page):
        words = shlex.split(command, comments=True)
        saved = words[-1] if words[-2:-1] == [">"] else None
        status, out, err = run(*(words[:-2] if saved else words))
        expected = re.search(r"#.*\bexits (\d)", command)
        assert status == (int(expected[1]) if expected else 0), f"yakkan {command}\n{err}"
        if saved:
            Path(saved).write_text(out, "utf-8")
