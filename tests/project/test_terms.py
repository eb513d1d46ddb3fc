"""The words that the glossary rules out stand in no message, template or page."""

import re

from tests.samples import ROOT

GLOSSARY = ROOT / "docs" / "glossary.md"
OWN_WORDS = (
    "README*.md", "mkdocs.yml", "docs/**/*.md", "examples/*.md", "*/catalogues/**/*.toml",
    *(f"{package}/**/*.{kind}" for package in ("reports", "yakkan") for kind in ("j2", "html", "js")),
)  # fmt: skip


def test_each_thing_has_one_japanese_term():
    rows = re.findall(r"^\| ([^|]+) \|[^|]+\|[^|]+\|([^|]*)\|$", GLOSSARY.read_text("utf-8"), re.MULTILINE)[
        1:
    ]
    instead = {word: term for term, never in rows for word in re.findall(r"[^,\s]+", never)}
    assert instead["点検"] == "検査"
    # The longest word wins, so 監査人 is no use of 監査.
    words = re.compile("|".join(sorted({*instead, *(term for term, _ in rows)}, key=len, reverse=True)))
    paths = {path for pattern in OWN_WORDS for path in ROOT.glob(pattern)} - {GLOSSARY}
    assert [
        f"{path.relative_to(ROOT)}:{number}: {word}, for {instead[word]}"
        for path in sorted(paths)
        if not path.is_relative_to(ROOT / "docs" / "example")
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1)
        for word in words.findall(line)
        if word in instead
    ] == []
