"""Every command's help and refusals, in both languages. In Japanese, only what is typed is not Japanese."""

import re
import unicodedata

import pytest

import yakkan
from yakkan.cli import COMMANDS, command_named
from yakkan.help_pages import choices_of

# Names of things, and values that a user types.
NAMES = """yakkan yakkan-report ja en CSV Excel JSON LNG LP LPG OCR PDF Parquet Schema Word YAML
    csv jsonl cp mb fx national from to lng lpg usage examples"""
FLAG_OR_FILE = re.compile(r"(?<![A-Za-z])--?[a-z][a-z-]*|[a-z/.]*\.[a-z]+")


def english_in(text, name=None):
    choices = [choice for each in (command_named(name).params if name else ()) for choice in choices_of(each)]
    words = re.findall(r"[A-Za-z][A-Za-z-]*", FLAG_OR_FILE.sub(" ", text))
    return set(words) - {*NAMES.split(), *COMMANDS, *choices}


@pytest.mark.parametrize("name", [None, *COMMANDS])
def test_japanese_help_has_no_english(run, name):
    """Each help text, heading and metavar needs its entry in yakkan/catalogues/help.toml."""
    status, out, _ = run(*filter(None, [name]), "--help", "--lang", "ja")
    assert (status, out[:4]) == (0, "使い方:")
    assert english_in(out, name) == set()


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_every_flag_and_no_python_type_and_fits_the_terminal(run, monkeypatch, name, lang):
    monkeypatch.setenv("COLUMNS", "80")
    out = run(name, "--help", "--lang", lang).out
    flags = {flag for each in command_named(name).params for flag in each.opts if flag.startswith("-")}
    assert flags <= set(re.findall(r"-[a-z-]+", out))
    assert not re.search(r"<\w|\bNone\b|\bFalse\b", out)
    for line in out.splitlines():
        assert sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in line) < 80


def test_help_says_what_is_required_and_what_is_the_default(run):
    out = " ".join(run("audit", "--help").out.split())
    assert out.startswith("Usage: yakkan audit PATH... --output DIR [OPTIONS]")
    assert "-o, --output DIR The folder for the report. [required]" in out
    assert re.search(r"--fail-on error\|warning [^[]*\[default: error]", out)


@pytest.mark.parametrize("name", COMMANDS)
def test_japanese_refusals_have_no_english(run, name):
    parameters = command_named(name).params
    calls = [["--ない"], *([[]] if any(each.required for each in parameters) else [])]
    for each in (each for each in parameters if each.param_type_name == "option"):
        calls.append([f"{each.opts[0]}=あ" if each.is_flag else each.opts[0]])
        if choices_of(each) or each.type_descriptor.annotation is int:
            calls.append([each.opts[0], "あ"])
    for call in calls:
        status, out, err = run("--lang", "ja", name, *call)
        assert (status, out, english_in(err, name)) == (2, "", set()), call
        assert "".join(call[:1]).partition("=")[0] in err


@pytest.mark.parametrize(
    ("call", "english", "japanese"),
    [
        ("bill", "SOURCE is required. See `yakkan bill --help`", "「約款」を指定"),
        ("audit x", "--output is required", "「--output」を指定"),
        ("bill x --usag 3", "Did you mean --usage?", "--usage ではありませんか"),
        ("--zzz", "no option --zzz. See `yakkan --help`", "--zzz というオプションはありません"),
        ("verfy", "Did you mean verify?", "verify ではありませんか"),
        ("zzz", 'no command "zzz"', "「zzz」というコマンドはありません"),
        ("bill x --usage", "--usage needs a value", "--usage には値が必要"),
        ("bill x --late=1", "--late takes no value", "--late には値を付けられません"),
        ("vectors my tariff.pdf", '"tariff.pdf" was not expected', "「tariff.pdf」は余分"),
        ("verify x --format xml", "Give one of text, json, junit", "--format が「xml」です"),
        ("vectors x --without tax", "Give one of formula, prices", "--without が「tax」です"),
        ("vectors x -o", "-o needs a value", "-o には値が必要"),
        ("vectors x -z", "no option -z", "-z というオプションはありません"),
        ("conform x --run y --tries -1", "--tries must be at least 0", "0 以上"),
        ("conform x --run y --timeout 9999", "--timeout must be at most 3600", "3600 以下"),
        ("conform x --run y --tries a", "--tries must be a whole number", "整数"),
    ],
)
def test_a_slip_in_the_call_is_one_line_in_either_language(run, call, english, japanese):
    for lang, expected in (("en", english), ("ja", japanese)):
        status, out, err = run("--lang", lang, *call.split())
        assert (status, out, err.count("\n")) == (2, "", 1)
        assert expected in err


def test_no_arguments_show_the_commands(run):
    status, out, _ = run()
    assert status == 2 and all(name in out for name in COMMANDS)


def test_a_bad_date_is_named_as_its_caller_spells_it(run):
    assert run("bill", "tango-chubo", "--period-end", "soon").err.startswith("period-end is")
    with pytest.raises(yakkan.InputError, match=r"^period_end is"):
        yakkan.bill("tango-chubo", 1, "soon")
