"""An unusable file gets one clear line and exit status 2, and a bad call is told what is valid."""

import io
from pathlib import Path

import pytest
from reportlab.pdfgen.canvas import Canvas

from tests.samples import PROPANE, write

DATA = Path(__file__).with_name("version_1") / "tariff.yaml"
BILL = ("--usage", "10", "--period-end", "2024-06-10", "--base-rates")
COMMANDS = {
    "extract": ("-o", "out"),
    "verify": (),
    "audit": ("-o", "out"),
    "bill": BILL,
    "diff": (DATA,),
    "vectors": (),
}


def pdf(**options):
    canvas = Canvas(io.BytesIO(), **options)
    canvas.drawString(72, 720, "Minutes of the garden committee")
    return canvas.getpdfdata()


UNUSABLE = {
    "missing.pdf": (None, "no such file"),
    "empty.pdf": (b"", "is empty"),
    "truncated.pdf": (PROPANE.read_bytes()[:30_000], "truncated"),
    "locked.pdf": (pdf(encrypt="secret"), "password"),
    "minutes.pdf": (pdf(), "no gas tariff"),
    "web-page.pdf": ("<html>404</html>", "its content is not one"),
    "notice.txt": ("町内会のお知らせ\n\n夏祭りの参加費は500円です。\n", "no gas tariff"),
    "settings.yaml": ("theme: dark\n", "format_version"),
}


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def refusal(outcome):
    assert (outcome.status, outcome.out) == (2, "")
    [line] = outcome.err.splitlines()
    return line


@pytest.mark.parametrize(
    ("command", "name"),
    [("extract", name) for name in UNUSABLE] + [(command, "truncated.pdf") for command in list(COMMANDS)[1:]],
)
def test_an_unusable_file(run, command, name):
    content, cause = UNUSABLE[name]
    if content is not None:
        write(Path(name), content)
    line = refusal(run(command, name, *COMMANDS[command]))
    assert line.startswith(f"{name}: ") and cause in line
    assert not Path("out").exists()


def test_real_documents_on_other_subjects(run, corpus):
    files = sorted((corpus / "not-tariffs").glob("*.pdf"))
    status, _, err = run("verify", *files)
    assert status == 2
    assert [line.partition(": no gas tariff")[0] for line in err.splitlines()] == list(map(str, files))


@pytest.mark.parametrize(
    ("changes", "valid"),
    [
        (("--plan", "小口", "--usage", "-1"), "0"),
        (("--plan", "小口", "--period-end", "2024-03-31"), "2024-04-01"),
        (("--plan", "中口"), "小口契約, 大口契約"),
    ],
)
def test_a_bad_call_says_what_is_valid(run, changes, valid):
    assert valid in refusal(run("bill", DATA, *BILL, *changes))
