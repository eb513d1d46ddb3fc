import json
import textwrap

import pytest

from extract.sources import load
from tariffs.stored import to_yaml
from tests.review.desks import SOUND
from tests.verify.checks.samples import changed, findings, results

FAULTY = changed("112,210", "121,210")


def waiver_file(path, id, reason="approved by the board"):
    path.write_text(f"format_version: 1\nwaivers:\n  - id: {id}\n    reason: {reason}\n", "utf-8")
    return path


@pytest.fixture
def document(tmp_path):
    path = tmp_path / "tariff.txt"
    path.write_text(FAULTY, "utf-8")
    waiver_file(tmp_path / "tariff.waivers.yaml", findings(FAULTY)[0].id)
    return path


def test_a_waived_finding_stays_visible_and_fails_nothing(run, document):
    status, out, _ = run("verify", document, "--fail-on", "warning")
    assert status == 0
    assert "waived warning [adjustment-cap]" in out
    assert "approved by the board" in out
    report = json.loads(run("verify", document, "--format", "json").out)["documents"][0]
    assert [(each["status"], each["waived"]) for each in report["results"] if each["id"]] == [
        ("warning", "approved by the board")
    ]
    assert (report["counts"]["warning"], report["counts"]["waived"]) == (0, 1)


def test_it_lapses_when_a_figure_changes(run, document):
    document.write_text(changed("112,210", "121,220"), "utf-8")
    status, out, _ = run("verify", document, "--fail-on", "warning")
    assert status == 1
    assert "has lapsed" in out


def test_it_lapses_when_prices_change_and_the_step_does_not():
    stepping = changed("2,563.00", "2,673.00", "2,330.00", "2,430.00")
    raised = changed("2,673.00", "2,783.00", "2,430.00", "2,530.00", "880.00", "990.00", text=stepping)
    assert findings(stepping, "band-continuity")[-1].id != findings(raised, "band-continuity")[-1].id


def test_it_survives_new_line_numbers_and_another_file_type(document):
    document.write_text("\n\n" + FAULTY.replace("。\n", "。\n\n"), "utf-8")
    assert findings(load(str(document)))[0].waived
    exported = document.with_suffix(".yaml")
    exported.write_text(to_yaml(load(str(document)).tariff), "utf-8")
    assert findings(load(str(exported)))[0].waived


def test_it_accepts_only_its_own_finding(document):
    document.write_text(changed("-0.082", "+0.082", text=FAULTY), "utf-8")
    assert [each.check for each in results(load(str(document))) if each.fails("warning")] == [
        "adjustment-formula"
    ]


def test_the_printed_snippet_is_a_waiver_file(run, tmp_path):
    out = run("verify", "atami-cogen").out
    file = tmp_path / "accepted.yaml"
    file.write_text(out[out.index("  format_version") :], "utf-8")
    assert run("verify", "atami-cogen", "--fail-on", "warning").status == 1
    assert run("verify", "atami-cogen", "daibu-yukadan", "--fail-on", "warning", "--waivers", file)[::2] == (
        0,
        "",
    )
    assert "matches no finding" in run("verify", "daibu-yukadan", "--waivers", file).err


def test_a_waiver_needs_a_reason_and_a_bad_file_costs_only_its_document(run, document):
    waiver_file(document.with_suffix(".waivers.yaml"), findings(FAULTY)[0].id, reason='" "')
    status, out, err = run("verify", document, "daibu-yukadan")
    assert status == 2
    assert "tariff.waivers.yaml" in err and "reason" in err and err.count("\n") == 1
    assert "daibu-yukadan" in out


def test_a_waiver_with_the_suggested_reason_still_holds_and_gets_a_note(run, tmp_path):
    (document := tmp_path / "a.md").write_text(
        SOUND.replace("第8条の支払期限日", "第18条の支払期限日"), "utf-8"
    )
    suggested = textwrap.dedent("\n".join(run("verify", document).out.splitlines()[-4:]))
    (tmp_path / "a.waivers.yaml").write_text(suggested, "utf-8")
    status, out, _ = run("verify", document, "--fail-on", "warning")
    assert (status, "has no real reason" in out) == (0, True)
