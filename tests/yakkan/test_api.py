import inspect
import json
import re
import sys
import typing
from datetime import date
from decimal import Decimal

import pytest

import yakkan
from tests.samples import EXAMPLES, FAULTY, PROPANE, ROOT, UNKNOWN_CHARGE, process, tariff, write

OLD, GENERAL, HEATING = (
    EXAMPLES / "sources" / f"tsukimino-{name}.md" for name in ("general-2023", "general-2024", "heating")
)
FUNCTIONS = ("audit", "bill", "conform", "diff", "extract", "rates", "reconcile", "vectors", "verify")


@pytest.fixture(autouse=True)
def silent(capfd):
    yield
    assert capfd.readouterr() == ("", "")


def test_the_public_names_are_these_and_are_documented():
    types = {
        "Audit",
        "Bill",
        "Diff",
        "Result",
        "Tariff",
        "Rates",
        "NoticeSummary",
        "ReconcileSummary",
        "Vectors",
    }
    errors = {"YakkanError", "InputError", "TariffFaultError", "UnreadError"}
    assert set(yakkan.__all__) == {*FUNCTIONS, *types, *errors}
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in yakkan.__all__:
        assert getattr(yakkan, name).__name__ == name
        assert f"`{name}" in manual
    with pytest.raises(AttributeError):
        yakkan.Loader  # noqa: B018


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_is_typed_and_described(name):
    function = getattr(yakkan, name)
    assert function.__doc__
    assert set(typing.get_type_hints(function)) == {*inspect.signature(function).parameters, "return"}


def test_a_bill_from_an_extracted_tariff_and_its_general_terms():
    heating = yakkan.extract(HEATING, general=GENERAL)
    bill = yakkan.bill(heating, 50, date(2024, 12, 10), prices=EXAMPLES / "prices.csv", discount="浴室")
    # 92,560 × 0.952 + 92,270 × 0.053 = 93,010; 156.64 + 0.083 × 17 × 1.1 = 158.19
    # 2,970 + 158.19 × 50 = 10,879, less 3%
    assert (bill.table, bill.unit_rate, bill.discount, bill.total) == ("C", Decimal("158.19"), 326, 10_553)


def test_a_float_is_read_by_its_digits():
    # 1,700 + 471.40 × 8.1 = 5,518, and 551 of tax
    assert yakkan.bill(PROPANE, 8.1, "令和6年1月10日", base_rates=True).total == 6069


@pytest.mark.parametrize(
    ("arguments", "words"),
    [({}, "Fuel prices are needed"), ({"base_rates": True, "period_kind": "odd"}, "regular, first, last")],
)
def test_a_bad_call_says_what_is_valid(arguments, words):
    with pytest.raises(yakkan.InputError, match=words):
        yakkan.bill(GENERAL, 10, "2024-05-10", **arguments)


def test_what_was_not_read_is_never_returned_unasked(tmp_path):
    path = write(tmp_path / "a.txt", tariff(clause=UNKNOWN_CHARGE))
    with pytest.raises(yakkan.UnreadError, match="330円"):
        yakkan.extract(path)
    doubtful = yakkan.extract(path, allow_unread=True)
    with pytest.raises(yakkan.UnreadError):
        yakkan.bill(doubtful, 10, "2024-05-10", base_rates=True)


def test_errors_speak_both_languages():
    with pytest.raises(yakkan.YakkanError, match="no such file") as raised:
        yakkan.extract("nowhere.pdf")
    assert "ファイルがなく" in raised.value.message.render("ja")


def test_a_tariff_saved_as_json_is_a_source(tmp_path):
    general = yakkan.extract(GENERAL)
    assert yakkan.extract(write(tmp_path / "a.json", general.model_dump_json())) == general


def test_verify_returns_faults_and_takes_waivers(tmp_path):
    failing = {each.check: each.id for each in yakkan.verify(FAULTY) if each.fails("error")}
    assert set(failing) == {"tax-pair", "band-coverage", "adjustment-window", "dates"}
    waivers = write(
        tmp_path / "w.yaml", f"format_version: 1\nwaivers: [{{id: {failing['dates']}, reason: known}}]"
    )
    assert [each.check for each in yakkan.verify(FAULTY, waivers=waivers) if each.waived] == ["dates"]


def test_diff():
    diff = yakkan.diff(OLD, GENERAL)
    changes = {each.field: (each.old, each.new) for each in diff.changes}
    assert (diff.verdict, changes["adjustment.base_price"]) == ("changed", (82_400, 91_300))


def test_conform_passes_a_right_function_and_fails_a_wrong_one(tmp_path):
    def billing(case, limit=20):
        usage, adjustment = Decimal(case["usage"]), Decimal(case.get("adjustment", 0))
        basic, unit = (770, Decimal("202.40")) if usage <= limit else (1210, Decimal("181.40"))
        return int(basic + (unit + adjustment) * usage)

    path = write(tmp_path / "a.txt", tariff(unit="181.40"))
    options = {"without": ["formula", "payment", "proration"], "tries": 20}
    yakkan.conform(path, billing, **options)
    with pytest.raises(AssertionError, match='"usage": "20"'):
        yakkan.conform(path, lambda case: billing(case, limit=19), **options)


def test_audit_from_a_script_with_no_main_guard_where_workers_are_spawned(tmp_path):
    script = f"""
import json, threading, yakkan
threading.Thread(target=threading.Event().wait, daemon=True).start()  # so nothing forks
open("runs", "a").write("once")
audit = yakkan.audit([{str(PROPANE)!r}, "missing.pdf"], "out", lang="ja")
found = [str(audit.index), list(audit.results), list(audit.failures), audit.exit_status]
json.dump(found, open("audit", "w"))
"""
    done = process(program=[write(tmp_path / "script.py", script)], cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert (tmp_path / "runs").read_text() == "once"
    index, *rest = json.loads((tmp_path / "audit").read_text())
    assert rest == [[str(PROPANE)], ["missing.pdf"], 2]
    assert "風待プロパン" in (tmp_path / index).read_text("utf-8")


def test_an_audit_with_nothing_usable_publishes_nothing(tmp_path):
    audit = yakkan.audit("missing.pdf", tmp_path / "out")
    assert (audit.index, audit.exit_status, list(tmp_path.iterdir())) == (None, 2, [])


def test_the_manual_runs(monkeypatch, tmp_path, capfd):
    (tmp_path / "examples").symlink_to(EXAMPLES, target_is_directory=True)
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text("utf-8"), re.DOTALL)
    exec("\n".join(blocks), {})
    assert "10553" in capfd.readouterr().out


def imported(code):
    done = process(program=("-c", f"import sys\n{code}\nprint(*sys.modules)"), check=True, encoding="utf-8")
    return {name.partition(".")[0] for name in done.stdout.splitlines()[-1].split()} - sys.stdlib_module_names


def test_importing_yakkan_imports_nothing_else():
    assert imported("import yakkan") - imported("") == {"yakkan"}


def test_a_bill_from_data_imports_no_heavy_library():
    arguments = ["bill", "tango-chubo", "--usage=30", "--period-end=2026-05-10", "--base-rates"]
    names = imported(f"from yakkan.cli import main\nassert main({arguments}) == 0")
    assert not names & {
        "pdfminer",
        "pypdfium2",
        "polars",
        "docx",
        "jinja2",
        "mkdocs",
        "hypothesis",
        "reports",
        "kanjize",  # which comes with the readers of text
    }
