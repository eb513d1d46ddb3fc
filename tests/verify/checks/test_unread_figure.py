import re
from dataclasses import replace

from extract.sources import load, with_general
from tariffs.provenance import Location, Unread
from tests.documents import read
from tests.verify.checks.samples import SOUND, changed, findings, only, results, statuses


def with_provenance(**fields):
    reading = read(SOUND)
    provenance = reading.tariff.provenance.model_copy(update=fields)
    return replace(reading, tariff=reading.tariff.model_copy(update={"provenance": provenance}))


def follow_advice(folder, text, value=""):
    """Writes the corrections file just as the finding's advice gives it."""
    document = folder / "tariff.txt"
    document.write_text(text, "utf-8")
    advice = str(findings(load(str(document)), "unread-figure")[0].advice)
    name, content = re.search(r"write (\S+) beside.*?: (\{.*\})", advice).groups()
    content = content.replace('value: "..."', f'value: "{value}"').replace("...", "checked")
    (folder / name).write_text(content, "utf-8")
    return document


def test_the_advice_settles_an_unknown_amount(tmp_path):
    text = changed("(単位料金の調整)", "2 冬期は料金に330円を加算します。\n(単位料金の調整)")
    assert "330円" in str(findings(text, "unread-figure")[0].message)
    assert "pass" not in statuses(text, "band-coverage")
    assert statuses(load(str(follow_advice(tmp_path, text))), "unread-figure") == ["note", "pass"]


def test_the_advice_settles_a_damaged_price_until_the_document_changes(tmp_path):
    text = changed("197.45円", "19?.45円")
    assert statuses(text, "band-continuity") == ["skipped", "skipped", "pass"]
    document = follow_advice(tmp_path, text, "197.45")
    assert not findings(load(str(document)))
    document.write_text(text + "\n", "utf-8")
    assert "document has changed" in only(load(str(document)), "unread-figure", "error")


def test_no_check_passes_over_an_unread_page():
    reading = with_provenance(unread=[Unread(reason="page", locations=[Location(page=7)])])
    assert "page 7" in only(reading, "unread-figure", "error")
    assert "pass" not in {each.status for each in results(reading)}


def test_two_figures_on_one_tax_side_show_as_a_broken_pair_and_not_as_a_step():
    text = changed("197.45円", "197.45円(税抜)")
    assert {each.check for each in findings(text)} >= {"tax-pair", "unread-figure"}
    assert not findings(text, "band-continuity")


def test_a_doubtful_price_is_not_passed():
    doubt = Unread(reason="doubtful", field="plans.0.seasons.0.bands.0.unit.incl")
    assert statuses(with_provenance(unread=[doubt]), "band-continuity") == ["skipped", "pass", "pass"]
    assert statuses(with_provenance(unread=[doubt]), "tax-pair").count("skipped") == 1


def test_ocr_and_pairing_are_notes():
    assert (
        statuses(with_provenance(fields={"tax.rate": Location(text="10%", ocr=True)}), "unread-figure")[0]
        == "note"
    )
    assert statuses(with_general(read(SOUND), read(SOUND), paired=True), "unread-figure") == ["note", "pass"]
