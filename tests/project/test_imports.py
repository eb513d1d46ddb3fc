"""Imports run one way: tariffs <- extract <- verify <- reports <- yakkan. Rules import no `re`."""

import ast

import pytest

from tests.samples import ROOT

ORDER = ("tariffs", "extract", "verify", "reports", "yakkan")


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize("package", ORDER)
def test_no_package_imports_a_later_one(package):
    later = {*ORDER[ORDER.index(package) + 1 :], "tests", "benchmarks", "examples"}
    imports = [(path, name) for path in (ROOT / package).rglob("*.py") for name in imported_packages(path)]
    assert imports
    assert [(str(path.relative_to(ROOT)), name) for path, name in imports if name in later] == []


def test_no_rule_matches_raw_text():
    """Rules are written over phrases, so they need no regular expressions."""
    modules = sorted((ROOT / "extract/rules").rglob("*.py"))
    assert modules
    assert [path.name for path in modules if {"re", "regex"} & set(imported_packages(path))] == []
