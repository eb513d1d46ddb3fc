"""Corrections for those who keep them by hand: the blank file, and the slips that people make in it."""

import json

import pytest

from tests.review.desks import BILL, FEE, HALF, SOUND, TOTAL, tariff


@pytest.fixture
def blank(tmp_path, run):
    """Writes the document and its blank file, and gives both."""

    def blank(text):
        (document := tmp_path / "a.md").write_text(text, "utf-8")
        assert run("corrections", document, "--lang", "ja").status == 0
        return document, tmp_path / "a.md.corrections.yaml"

    return blank


def filled(file, value="1,210.00円", reason="控えで確認"):
    text = file.read_text("utf-8").replace("value: '...'", f"value: {value}")
    return text.replace("reason: '...'", f"reason: {reason}")


def bill(run, document):
    status, out, err = run("bill", document, *BILL, "--strict", "--format", "json")
    assert status == 0, err
    return json.loads(out)


def test_the_blank_file_is_refused_until_it_is_filled_in(blank, run):
    document, file = blank(tariff(FEE, HALF.replace("3 ", "4 "), blotted=True))
    texts = [file.read_text("utf-8"), filled(file, value="'...'"), filled(file)]
    assert texts[0].count("reason: '...'") == 3
    for text, told in zip(texts, ("no real reason", 'still has "..."'), strict=False):
        file.write_text(text, "utf-8")
        status, _, err = run("verify", document)
        assert (status, told in err, file.name in err) == (2, True, True)
    file.write_text(texts[2], "utf-8")
    result = bill(run, document)
    assert result["total"] == str(TOTAL)
    assert any("220円" in each and "no bill uses it" in each for each in result["assumptions"])


def test_a_file_that_is_there_is_left_alone(blank, run):
    document, file = blank(tariff(FEE, blotted=True))
    file.write_text(text := filled(file).rpartition("\n\n")[0], "utf-8")
    assert run("corrections", document).status == 2
    assert "220円" in run("corrections", document, "--print").out
    assert file.read_text("utf-8") == text


def test_a_sound_document_needs_no_file(blank):
    assert not blank(SOUND)[1].exists()


def test_a_placeholder_in_a_version_1_file_is_a_note(blank, run):
    document, file = blank(tariff(blotted=True))
    file.write_text(filled(file, reason='"..."').replace("format_version: 2", "format_version: 1"), "utf-8")
    status, out, _ = run("verify", document, "--format", "json")
    notes = [each for each in json.loads(out)["documents"][0]["results"] if each["status"] == "note"]
    assert (status, sum("no real reason" in each["message"] for each in notes)) == (0, 1)


@pytest.mark.parametrize("name", ["a.corrections.yml", "a.md.corrections.yml", "a.corrections.yaml.txt"])
def test_other_endings(blank, run, name):
    document, file = blank(tariff(blotted=True))
    file.with_name(name).write_text(filled(file), "utf-8")
    file.unlink()
    assert bill(run, document)["total"] == str(TOTAL)
    assert run("verify", document.parent).status == 0


def test_two_files_that_differ_in_their_ending_are_refused(blank, run):
    document, file = blank(tariff(blotted=True))
    file.with_suffix(".yml").write_text(filled(file), "utf-8")
    status, _, err = run("verify", document)
    assert (status, "a.md.corrections.yml stands beside it" in err) == (2, True)


@pytest.mark.parametrize(
    ("right", "slip", "told"),
    [
        (": ", "：", "full-width colon"),
        ("  reason: ", "  reason：", "full-width colon"),
        ("- field: ", "- field： ", "full-width colon"),
        ("  reason", "　reason", "full-width space"),
        ("  value: ", "  value:　", "full-width space"),
        ("- field", "－ field", "full-width dash"),
        ("  reason", "\treason", "tab"),
        ("  value: ", "  value:", "no space after its colon"),
    ],
)
def test_a_slip_of_the_keyboard_is_named_with_its_line(blank, run, right, slip, told):
    document, file = blank(tariff(blotted=True))
    lines = [each.replace(right, slip) for each in filled(file).splitlines() if not each.startswith("#")]
    file.write_text("\n".join(lines), "utf-8")
    number = next(number for number, line in enumerate(lines, 1) if slip in line)
    status, _, err = run("verify", document)
    assert (status, told in err, f"line {number} " in err) == (2, True, True)


@pytest.mark.parametrize(
    ("entry", "amount"),
    [
        ("clause: 第5条3", "220円"),
        ("{printed: 保安管理料, field: payment.due_days, value: 30", "220円"),
        ("{printed: 220円, field: adjustment.cap, value: null", "146080"),
        ("{printed: 220円, field: adjustment, value: {base_price: 91300}", "146080"),
    ],
)
def test_no_entry_drops_a_fee_or_a_cap_without_saying_so(blank, run, entry, amount):
    document, file = blank(tariff(FEE))
    head = file.read_text("utf-8").partition("corrections:\n")[0]
    file.write_text(f"{head}corrections: [{{{entry.removeprefix('{')}, reason: 控えで確認}}]", "utf-8")
    told = [each.partition("no bill uses these amounts")[2] for each in bill(run, document)["assumptions"]]
    assert any(amount in each for each in told)


def test_a_fee_is_not_added_for_an_amount_that_is_read_already(blank, run):
    document, file = blank(tariff(FEE))
    fee = "field: components.new\n  value: {name: 管理料, price: {incl: 220円}, part: extra}"
    again = f"- printed: 880.00円\n  {fee}\n  reason: 以前は読めなかった\n"
    file.write_text(f"{filled(file)}  {fee}\n{again}", "utf-8")
    result = bill(run, document)
    assert result["total"] == str(TOTAL + 220)
    assert any("880.00円" in each for each in result["assumptions"])
