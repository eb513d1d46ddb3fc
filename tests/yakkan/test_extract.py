import codecs
import csv
import hashlib
import json
from pathlib import Path

import pytest
import yaml

from tests.samples import EXAMPLES, UNKNOWN_CHARGE, process, tariff, write

HEADER = "plan,months,table,over,up_to,basic_incl,basic_excl,unit_incl,unit_excl,flow_incl,flow_excl"
TABLE = f"{HEADER}\n,,A,,20,770.00,,202.40,,,\n,,B,20,,1210.00,,180.40,,,\n"
FORMS = ("yaml", "json", "csv")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path("in/a.txt"))
    write(Path("in/b.txt"), tariff(title="第二ガス供給約款"))


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_one_document_to_standard_output(run):
    assert run("extract", "in/a.txt", "--format", "csv") == (0, TABLE, "")
    data = yaml.safe_load(run("extract", "in/a.txt").out)
    assert data["plans"][0]["seasons"][0]["bands"][1]["unit"] == {"incl": "180.40"}
    assert json.loads(run("extract", "in/a.txt", "--format", "json").out) == data


def test_several_documents_to_standard_output(run):
    stream = list(yaml.safe_load_all(run("extract", "in").out))
    assert [each["title"] for each in stream] == ["ガス供給約款", "第二ガス供給約款"]
    assert json.loads(run("extract", "in", "--format", "json").out) == stream
    rows = csv.DictReader(run("extract", "in", "--format", "csv").out.splitlines())
    assert [row["table"] + Path(row["source"]).stem for row in rows] == ["Aa", "Ba", "Ab", "Bb"]


def test_a_csv_file_is_marked_as_utf8_for_excel(run):
    run("extract", "in/a.txt", "-o", "out", "--format", "csv")
    assert contents("out") == {"a.csv": codecs.BOM_UTF8 + TABLE.encode()}


def test_the_bytes_depend_on_neither_place_nor_language_nor_hash_seed():
    documents = EXAMPLES / "documents"
    process("extract", documents, "-o", "one", env={"PYTHONHASHSEED": "1"}, check=True)
    elsewhere = ("extract", ".", "-o", Path("two").absolute(), "--lang", "ja")
    process(*elsewhere, env={"PYTHONHASHSEED": "2"}, cwd=documents, check=True)
    assert len(contents("one")) == 7
    assert contents("one") == contents("two")


@pytest.mark.parametrize(
    ("form", "field"), [("yaml", "bands.1.unit.incl"), ("json", "bands.1.unit.incl"), ("csv", "3.unit_incl")]
)
def test_check_names_the_value_that_changed_and_writes_nothing(run, form, field):
    command = ("extract", "in", "-o", "out", "--format", form)
    run(*command)
    before = contents("out")
    assert run(*command, "--check")[:2] == (0, "")
    write(Path("in/a.txt"), tariff(unit="181.40"))
    status, out, _ = run(*command, "--check")
    assert status == 1
    assert f"{field}: 180.40 in the file, 181.40 in the source" in out
    assert f"b.{form}" not in out
    assert contents("out") == before
    assert "1 written, 1 already up to date" in run(*command).err
    assert run(*command, "--check").status == 0


def test_moving_the_text_changes_no_value_line(run):
    run("extract", "in", "-o", "out")
    before = contents("out")["a.yaml"]
    write(Path("in/a.txt"), "\n\n" + tariff())
    status, out, _ = run("extract", "in", "-o", "out", "--check")
    assert (status, "No value has changed" in out) == (1, True)
    run("extract", "in", "-o", "out")
    after = contents("out")["a.yaml"]
    assert before != after
    assert before.partition(b"\nprovenance:")[0] == after.partition(b"\nprovenance:")[0]


def test_check_names_missing_and_left_over_files(run):
    run("extract", "in", "-o", "out")
    write(Path("out/mkdocs.yaml"), "site_name: mine")
    Path("in/b.txt").rename("in/c.txt")
    status, out, _ = run("extract", "in", "-o", "out", "--check")
    assert status == 1
    missing, left_over = out.splitlines()
    assert "c.yaml: missing" in missing and "b.yaml: left over" in left_over
    assert "such as b.yaml" in run("extract", "in", "-o", "out").err
    assert set(contents("out")) == {"a.yaml", "b.yaml", "c.yaml", "mkdocs.yaml"}


def test_check_creates_no_folder_and_needs_one(run):
    assert run("extract", "in", "-o", "out", "--check").status == 1
    assert not Path("out").exists()
    assert run("extract", "in", "--check") == (2, "", "--check needs the folder to check. Add -o DIR.\n")


def test_version_1_data_is_stale_only_when_its_document_changes(run):
    run("extract", "in", "-o", "out")
    data = yaml.safe_load(contents("out")["a.yaml"]) | {"format_version": 1}
    del data["provenance"]["sentences"]
    write(Path("out/a.yaml"), yaml.safe_dump(data))
    assert run("extract", "in", "-o", "out", "--check")[:2] == (0, "")
    write(Path("in/a.txt"), tariff(unit="181.40"))
    assert run("extract", "in", "-o", "out", "--check").status == 1


def test_windows_line_ends_are_not_stale(run):
    run("extract", "in", "-o", "out")
    write(Path("out/a.yaml"), contents("out")["a.yaml"].replace(b"\n", b"\r\n"))
    assert run("extract", "in", "-o", "out", "--check").status == 0


def test_an_unusable_file_stops_no_other_and_keeps_its_old_data(run):
    run("extract", "in", "-o", "out")
    before = contents("out")
    write(Path("in/a.txt"), "")
    write(Path("in/b.txt"), tariff(unit="181.40"))
    assert run("extract", "in", "-o", "out").status == 2
    assert contents("out")["a.yaml"] == before["a.yaml"]
    assert b"181.40" in contents("out")["b.yaml"]
    assert run("extract", "in", "-o", "out", "--check")[:2] == (2, "")


def test_an_unread_price_is_told_and_exits_1_with_the_data(run):
    write(Path("in/a.txt"), tariff(clause=UNKNOWN_CHARGE))
    status, out, err = run("extract", "in/a.txt", "--format", "csv")
    assert (status, out) == (1, TABLE)
    assert "a.txt" in err and "330円" in err
    assert run("extract", "in", "-o", "out").status == 1
    assert run("extract", "out/a.yaml").status == 1


def test_a_correction_is_told_and_a_stale_one_exits_1(run):
    digest = hashlib.sha256(Path("in/a.txt").read_bytes()).hexdigest()
    entry = "{field: plans.0.seasons.0.bands.1.unit.incl, value: 181.50, reason: 正誤表による}"
    write(
        Path("in/a.corrections.yaml"), f"format_version: 1\ndocument_sha256: {digest}\ncorrections: [{entry}]"
    )
    status, out, err = run("extract", "in/a.txt", "--format", "csv")
    assert (status, "181.50" in out, "正誤表による" in err) == (0, True, True)
    write(Path("in/a.txt"), tariff(unit="190.40"))
    assert run("extract", "in/a.txt").status == 1


@pytest.mark.parametrize("form", FORMS)
def test_a_file_that_is_not_tariff_data_is_never_overwritten(run, form):
    mine = write(Path(f"out/a.{form}"), "my own notes")
    status, _, err = run("extract", "in", "-o", "out", "--format", form)
    assert (status, mine.read_text()) == (2, "my own notes")
    assert f"a.{form}: not written" in err
    assert Path(f"out/b.{form}").exists()
    assert "is not valid tariff data" in run("extract", "in", "-o", "out", "--format", form, "--check").out


def test_an_input_is_never_overwritten(run):
    edited = write(Path("data/a.yaml"), "# checked against the page\n" + run("extract", "in/a.txt").out)
    before = edited.read_bytes()
    status, _, err = run("extract", edited, "-o", "in/../data")
    assert (status, edited.read_bytes()) == (2, before)
    assert "one of the inputs" in err


@pytest.mark.parametrize("output", ["in", "in/data"])
def test_output_among_the_documents_is_not_read_back(run, output):
    for expected in ("2 written, 0 already", "0 written, 2 already"):
        status, _, err = run("extract", "in", "-o", output)
        assert (status, expected in err) == (0, True)


def test_the_output_must_be_a_folder(run):
    status, _, err = run("extract", "in/a.txt", "-o", "in/b.txt")
    assert (status, "-o takes a folder" in err) == (2, True)


def test_general_terms_fill_in_each_document_but_themselves(run):
    general, heating = (EXAMPLES / "sources" / f"tsukimino-{name}.md" for name in ("general-2024", "heating"))
    status, out, err = run("extract", general, heating, "in/a.txt", "--with", general, "--format", "json")
    data = json.loads(out)
    assert status == 0
    assert [len(each["provenance"]["documents"]) for each in data] == [1, 2, 2]
    assert data[1]["adjustment"]["base_price"] == "91300"
    [warning] = err.splitlines()
    assert "朝凪ガス株式会社, but the general terms are those of 月見野ガス株式会社" in warning


def test_unusable_general_terms_stop_the_command(run):
    status, out, err = run("extract", "in", "--with", "nowhere.pdf")
    assert (status, out, len(err.splitlines())) == (2, "", 1)
