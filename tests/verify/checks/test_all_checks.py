import string

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.reading import Reading
from extract.sources import load
from tariffs.messages import templates
from tariffs.model import Tariff
from tests.documents import read
from tests.verify.checks.samples import SOUND, data, findings, results
from verify.checks import CHECK_NAMES, check_all
from verify.formats import results_json


def test_a_sound_document_passes_every_check():
    sister = read(SOUND.replace("ガス小売供給約款", "最終保障供給約款"))
    (_, found), _ = check_all(
        [read(SOUND + "計算例 基準単位料金で10㎥のとき 880円+220円×10㎥=3,080円"), sister]
    )
    assert {(each.check, each.status) for each in found} == {(name, "pass") for name in CHECK_NAMES}


def test_on_its_data_only_the_checks_on_sentences_are_skipped():
    skipped = [each for each in results(Reading("data", read(SOUND).tariff)) if each.status != "pass"]
    assert [each.check for each in skipped] == [
        "cross-reference",
        "terminology",
        "worked-example",
        "portfolio",
    ]
    assert all("Run it on the document" in str(each.message) for each in skipped[:-1])


def test_an_empty_tariff_passes_nothing():
    found = results(Reading("empty", Tariff()))
    assert [(each.check, each.status) for each in found] == [(name, "skipped") for name in CHECK_NAMES]


@pytest.mark.parametrize("name", [*CHECK_NAMES, "checks", "formats"])
def test_both_languages_take_the_same_arguments(name):
    for entry in templates(f"verify/{name}").values():
        en, ja = (
            {part[1] for part in string.Formatter().parse(entry[lang])} - {None} for lang in ("en", "ja")
        )
        assert en == ja


figures = st.sampled_from(["0", "-1", "0.00000001", "1", "20", "0.081", "150.25", "999999999999.99999999"])
maybe = st.none() | figures
prices = st.none() | st.fixed_dictionaries({"incl": maybe, "excl": maybe})
bands = st.fixed_dictionaries(
    {"over": maybe, "up_to": maybe, "below": maybe, "basic": prices, "unit": prices}
)
branches = st.none() | st.fixed_dictionaries(
    {"sign": st.sampled_from("+-"), "coefficient": figures, "tax": st.sampled_from(["factor", "none"])}
)
months, years, days = st.integers(1, 12), st.integers(-9, 9), st.none() | st.dates()
windows = st.fixed_dictionaries(
    {"month": months, "from_year": years, "from_month": months, "to_year": years, "to_month": months}
)


@settings(max_examples=200)
@given(
    table=st.lists(bands, max_size=4),
    adjustment=st.fixed_dictionaries(
        {
            "base_price": maybe,
            "cap": maybe,
            "above": branches,
            "below": branches,
            "windows": st.lists(windows),
        }
    ),
    basis=st.sampled_from(["incl", "excl", None]),
    effective=days,
    transition=st.fixed_dictionaries({"supplied_by": days, "start": days, "end": days}),
)
def test_any_data_gets_a_result_from_every_check(table, basis, **fields):
    reading = data(table, tax={"basis": basis}, **fields)
    for lang in ("en", "ja"):
        (document,) = results_json([(reading, results(reading))], lang)["documents"]
        assert {each["check"] for each in document["results"]} == set(CHECK_NAMES)


@pytest.mark.parametrize(
    ("stem", "warnings"),
    [
        ("atami-cogen", ["tax-wording"]),
        ("daibu-yukadan", []),
        ("furukawa-onsui", ["band-continuity", "band-continuity"]),
        ("kawachinagano-attaka", []),
        ("tango-chubo", ["cross-reference", "terminology", "terminology"]),
    ],
)
def test_the_real_tariffs_get_these_warnings_from_text_and_pdf_alike(corpus, stem, warnings):
    text = results(load(str(corpus / "text" / f"{stem}.txt")))
    assert [(each.status, each.check) for each in text if each.id] == [("warning", name) for name in warnings]
    for pdf in corpus.glob(f"pdf/{stem}.*"):
        assert _verdicts(results(load(str(pdf)))) == _verdicts(text)


def _verdicts(found):
    return [(each.check, each.status, each.id) for each in found]


def test_the_layouts_get_no_finding_in_any_file_type(corpus):
    for text in corpus.glob("layouts/*.txt"):
        expected = results(load(str(text)))
        assert not any(each.id for each in expected)
        for other in set(corpus.glob(f"layouts/{text.stem}.*")) - {text}:
            assert _verdicts(results(load(str(other)))) == _verdicts(expected)


def test_the_bundled_tariffs_meet_at_22_limits_and_step_at_two():
    stems = ("atami-cogen", "daibu-yukadan", "furukawa-onsui", "kawachinagano-attaka", "tango-chubo")
    limits = [each for stem in stems for each in results(load(stem), "band-continuity")]
    assert sum(each.status == "pass" for each in limits) == 22
    first, second = (str(each.message) for each in findings(load("furukawa-onsui")))
    assert "up by 58.22 yen (before tax) at 19 m³" in first
    assert "up by 32.26 yen (before tax) at 34 m³" in second
