"""Patterns over concepts, on units that are made by hand."""

import pytest

from extract.language.words import Unit, Words


def words(concepts):
    return Words(Unit(concept, at, at + 1, str(at)) for at, concept in enumerate(concepts.split()))


def concepts(units):
    return " ".join(unit.concept for unit in units)


SENTENCE = words("BASIC HA COMMA YEN OPEN SIDE CLOSE BE STOP_MARK")


@pytest.mark.parametrize(
    ("pattern", "matched"),
    [
        ("BASIC HA", "BASIC HA"),
        ("HA COMMA? YEN", "HA COMMA YEN"),
        ("HA YEN", None),
        ("[VOLUME BASIC] HA", "BASIC HA"),
        ("TERM HA", "BASIC HA"),
        ("[FIGURE NUMBER] OPEN", "YEN OPEN"),
        ("OPEN [^OPEN CLOSE]* CLOSE", "OPEN SIDE CLOSE"),
        ("[^TERM GLUE]", "YEN"),
        ("BASIC .{2} YEN", "BASIC HA COMMA YEN"),
        ("VOLUME HA | BE STOP_MARK", "BE STOP_MARK"),
        ("(?<=COMMA) YEN (?=OPEN)", "YEN"),
        ("YEN (?!OPEN)", None),
        ("^HA", None),
    ],
)
def test_find(pattern, matched):
    found = SENTENCE.find(pattern)
    assert (found and concepts(found.units)) == matched


def test_named_parts():
    found = SENTENCE.find("what:[BASIC VOLUME] HA but:BUT? COMMA price:YEN aside:(OPEN . CLOSE)")
    assert (found["what"], found["price"]) == (SENTENCE[0], SENTENCE[3])
    assert concepts(found.group("aside")) == "OPEN SIDE CLOSE"
    assert (found.get("but"), found.get("unnamed")) == (None, None)


def test_a_match_knows_what_stands_around_it():
    found = SENTENCE.find("YEN .* CLOSE")
    assert (concepts(found.before), concepts(found.after)) == ("BASIC HA COMMA", "BE STOP_MARK")


def test_starts_and_ends_are_anchored_for_every_alternative():
    assert concepts(SENTENCE.starts("YEN | BASIC").units) == "BASIC"
    assert concepts(SENTENCE.ends("YEN | STOP_MARK").units) == "STOP_MARK"
    assert (SENTENCE.starts("VOLUME | YEN"), SENTENCE.ends("YEN | COMMA")) == (None, None)


def test_matches_do_not_overlap():
    assert [found.span for found in words("YEN YEN YEN YEN YEN").matches("YEN YEN")] == [(0, 2), (2, 4)]


@pytest.mark.parametrize("method", ["find", "has", "without"])
def test_a_misspelt_concept_is_an_error_and_not_a_pattern_that_never_matches(method):
    with pytest.raises(KeyError, match="BASICK"):
        getattr(SENTENCE, method)("BASICK")


def test_looking_for_concepts():
    assert concepts(SENTENCE.all("FIGURE TERM")) == "BASIC YEN"
    assert (SENTENCE.first("OPEN CLOSE"), SENTENCE.last("OPEN CLOSE")) == (SENTENCE[4], SENTENCE[6])
    assert (SENTENCE.has("NOT"), SENTENCE.first("NOT"), SENTENCE.last("NOT")) == (False, None, None)


def test_cutting():
    assert concepts(SENTENCE.until("COMMA YEN")) == "BASIC HA"
    assert concepts(SENTENCE.since("COMMA CLOSE")) == "BE STOP_MARK"
    assert concepts(SENTENCE.without("GLUE")) == "BASIC YEN"
    assert list(SENTENCE.until("NOT")) == list(SENTENCE.since("NOT")) == list(SENTENCE)


def test_two_units_of_one_concept_are_told_apart():
    both = words("YEN AND YEN BE")
    assert (concepts(both.before(both[2])), concepts(both.after(both[2]))) == ("YEN AND", "BE")


def test_slices_and_sums_can_be_matched():
    assert concepts((SENTENCE[:2] + SENTENCE[3:4]).starts("BASIC HA YEN $").units) == "BASIC HA YEN"


@pytest.mark.parametrize(
    ("whole", "outside", "still_open"),
    [
        ("BASIC OPEN YEN OPEN SIDE CLOSE CLOSE BE", "BASIC BE", None),
        ("BASIC OPEN YEN OPEN SIDE CLOSE", "BASIC", 1),
        ("BASIC CLOSE BE", "BASIC CLOSE BE", None),
    ],
)
def test_brackets(whole, outside, still_open):
    opening = words(whole).opening()
    assert (concepts(words(whole).outside_brackets()), opening and opening.start) == (outside, still_open)
