"""Each phrase against its examples and near misses in phrases.yaml."""

import pkgutil
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import pytest
import yaml

from extract.language import phrases
from extract.language.phrases import words_of

PHRASES = yaml.safe_load(Path(__file__).with_name("phrases.yaml").read_text("utf-8"))
# These stand only inside a MONTHS.
INNER = ("POINT", "SPAN")


def found(concept, text):
    words = words_of(text)
    units = [part for unit in words for part in unit.within()] if concept in INNER else words
    return [unit for unit in units if unit.concept == concept]


def written(value):
    """A value's parts with spaces between them, less those that are absent; a span as its months."""
    value = getattr(value, "months", value)
    if isinstance(value, tuple | list):
        return " ".join(written(part) for part in value if part is not None and part is not False)
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


@pytest.mark.parametrize(
    ("concept", "text", "value"),
    [(concept, *example) for concept, cases in PHRASES.items() for example in cases["examples"].items()],
)
def test_example(concept, text, value):
    values = [written(unit.value) for unit in found(concept, text)]
    assert values == [str(value)], words_of(text)


@pytest.mark.parametrize(
    ("concept", "text"),
    [(concept, text) for concept, cases in PHRASES.items() for text in cases["near_misses"]],
)
def test_near_miss(concept, text):
    assert found(concept, text) == [], words_of(text)


def test_every_phrase_has_examples_and_near_misses():
    modules = [
        import_module(f"{phrases.__name__}.{each.name}") for each in pkgutil.iter_modules(phrases.__path__)
    ]
    made = {rule.concept for module in modules for rule in getattr(module, "RULES", ())} - {"DROPPED"}
    assert made
    assert made - {concept for concept, cases in PHRASES.items() if all(cases.values())} == set()


@pytest.mark.parametrize(
    ("text", "concept", "count"),
    [
        ("税込の0.0931円(0.083円×1.10)", "YEN", 2),
        ("1,000円当たり0.38円(100円当たり0.083円)", "YEN", 2),
        ("10円未満の端数が6円以上なら切り上げ、6円未満なら切り捨て", "WAY", 2),
        ("10円未満の端数が5円以上なら切り捨て、5円未満なら切り上げ", "WAY", 2),
        ("最も近い10円単位の額(端数が5円のときは低い方の額)に丸め", "ROUNDING", 0),
    ],
)
def test_words_that_restate_something_else_stay_apart(text, concept, count):
    assert len(found(concept, text)) == count, words_of(text)


def test_a_phrase_knows_its_stretch_of_the_text():
    text = "割引額は、1円未満を切り上げます。"
    rounding = words_of(text).first("ROUNDING")
    assert text[rounding.start : rounding.end] == "1円未満を切り上げ"


@pytest.mark.parametrize(
    ("text", "is_kept"),
    [("(以下「本契約」といいます。)", False), ("24日以下", True)],
    ids=["hereafter", "limit"],
)
def test_a_word_that_only_points_into_the_text_is_no_limit(text, is_kept):
    assert words_of(text).has("UP_TO") == is_kept
