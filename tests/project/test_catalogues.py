"""Every message exists in both languages, and the code asks only for messages that exist."""

import ast
from importlib import import_module
from string import Formatter

import pytest

from tariffs.messages import Catalogue, templates
from tests.samples import ROOT

PACKAGES = ("tariffs", "extract", "verify", "reports", "yakkan")
CATALOGUES = [
    f"{package}/{path.stem}"
    for package in PACKAGES
    for path in sorted(ROOT.glob(f"{package}/catalogues/*.toml"))
]


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


@pytest.mark.parametrize("catalogue", CATALOGUES)
def test_both_languages_with_the_same_placeholders(catalogue):
    entries = templates(catalogue)
    assert [key for key, entry in entries.items() if set(entry) != {"en", "ja"}] == []
    assert [
        key for key, entry in entries.items() if placeholders(entry["en"]) != placeholders(entry["ja"])
    ] == []


def literals(node):
    """The keys that an argument can be: "a", or "a" if x else "b"."""
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def uses(path):
    """Each call of a catalogue with a literal key, with the catalogues that the key may be in."""
    tree = ast.parse(path.read_text("utf-8"))
    names = dict(vars(import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))))
    for node in ast.walk(tree):  # imports inside functions too
        if isinstance(node, ast.ImportFrom) and node.module.startswith(PACKAGES):
            found = vars(import_module(node.module))
            names |= {alias.asname or alias.name: found.get(alias.name) for alias in node.names}
    check = f"verify/{path.stem.replace('_', '-')}"
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args):
        match call.func:
            case ast.Attribute(
                ast.Name("report"),
                "error" | "warning" | "note" | "passed" | "undecided" | "inapplicable" | "unread" | "say",
            ):
                catalogues = [check, "verify/checks"] if check in CATALOGUES else []
            case ast.Name(name) if isinstance(names.get(name), Catalogue):
                catalogues = [names[name].name]
            case ast.Attribute(ast.Name(name), "say") if isinstance(
                getattr(names.get(name), "say", 0), Catalogue
            ):
                catalogues = [names[name].say.name]
            case _:
                catalogues = []
        yield from ((call, key, catalogues) for key in literals(call.args[0]) if catalogues)


@pytest.mark.parametrize("package", PACKAGES)
def test_literal_keys_exist_and_are_given_their_arguments(package):
    faults, count = [], 0
    # OCR's modules cannot be imported without the extra, and say nothing.
    for path in (path for path in (ROOT / package).rglob("*.py") if "ocr" not in path.parts):
        for call, key, catalogues in uses(path):
            count += 1
            entry = next((templates(name)[key] for name in catalogues if key in templates(name)), None)
            given = {keyword.arg for keyword in call.keywords}  # None stands for **arguments
            if entry is None or (None not in given and placeholders(entry["en"]) - given):
                faults.append(f"{path.relative_to(ROOT)}:{call.lineno} {key}")
    assert count
    assert faults == []
