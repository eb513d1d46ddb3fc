"""Real processes, forked and spawned, with a PDF reader that fails as the name of the file says."""

import sys

import pytest

from extract import sources
from extract.batch.loader import WORTH_WORKERS, Loader
from tests.samples import EXAMPLES, process, tariff, write

FAULTY_READER = """
import os, re, threading, time
from extract.readers import pdf, text

def read_pdf(data, path, progress):
    print("a library's chatter", flush=True)
    if path.stem == "hang":
        re.match(r"(a+)+$", "a" * 99 + "b")  # a loop in C
    if path.stem == "crash":
        os.kill(os.getpid(), 9)
    if path.stem == "bug":
        raise KeyError("a\\nb")
    for page in range(8 if path.stem == "scan" else 0):
        progress(page, 8)
        time.sleep(0.5)
    return text.read_text(data.decode().removeprefix("%PDF-"))

pdf.read_pdf = read_pdf
if os.environ["START"] == "spawn":  # a process with a second thread never forks
    threading.Thread(target=threading.Event().wait, daemon=True).start()
"""


@pytest.fixture(params=["fork", "spawn"])
def extract(request, tmp_path):
    hooks = write(tmp_path / "hooks" / "sitecustomize.py", FAULTY_READER).parent
    env = {"PYTHONPATH": str(hooks), "START": request.param, "YAKKAN_TIME_LIMIT": "3", "YAKKAN_WORKERS": "2"}

    def extract(*names):
        for name in names:
            write(tmp_path / f"{name}.pdf", "%PDF-" + tariff())
        files = (f"{name}.pdf" for name in names)
        return process("extract", *files, "--format", "csv", env=env, cwd=tmp_path, encoding="utf-8")

    return extract


def test_a_hang_a_crash_and_a_bug_each_cost_one_file(extract):
    done = extract("first", "hang", "crash", "bug", "scan", "last")
    assert done.returncode == 2
    read = [line.rpartition(",")[2] for line in done.stdout.splitlines()[1::2]]
    assert read == ["first.pdf", "scan.pdf", "last.pdf"]  # the scan outlasts the limit, but makes progress
    hang, crash, bug = done.stderr.splitlines()
    assert hang.startswith("hang.pdf: reading made no progress for 3 seconds")
    assert crash.startswith("crash.pdf: its reader crashed")
    assert bug.startswith("bug.pdf: yakkan failed while reading it (KeyError")


def test_a_single_pdf_is_guarded_too(extract):
    done = extract("crash")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)


def test_a_long_text_is_held_to_the_time_limit(run, tmp_path, monkeypatch):
    monkeypatch.setenv("YAKKAN_TIME_LIMIT", "0.001")
    status, _, err = run("extract", write(tmp_path / "long.txt", tariff() * 4000))
    assert (status, "no progress for 0.001 seconds" in err) == (2, True)


def test_results_equal_a_serial_run_in_one_process(tmp_path, monkeypatch):
    monkeypatch.setenv("YAKKAN_WORKERS", "3")
    texts = [write(tmp_path / f"{n:02}.txt", tariff(unit=f"180.{n:02}")) for n in range(WORTH_WORKERS)]
    reports = []
    loader = Loader(progress=lambda doing, done, total: reports.append((done, total)))
    together = loader.all([str(EXAMPLES / "documents"), str(tmp_path)])
    alone = [sources.load(str(path)) for path in (*sorted((EXAMPLES / "documents").iterdir()), *texts)]
    assert [(x.source, x.tariff, x.outline.document) for x in together] == [
        (x.source, x.tariff, x.outline.document) for x in alone
    ]
    assert reports == [(done, len(alone)) for done in range(1, len(alone) + 1)]


@pytest.mark.skipif(sys.platform == "win32", reason="waits for any child")
def test_an_interrupt_leaves_no_worker_behind():
    script = """
import os, sys
from extract.batch.loader import Loader

def interrupt(*_):
    raise KeyboardInterrupt

try:
    Loader(progress=interrupt).all(sys.argv[1:])
except KeyboardInterrupt:
    os.waitpid(-1, os.WNOHANG)
"""
    assert b"ChildProcessError" in process(EXAMPLES / "documents", program=("-c", script)).stderr


@pytest.mark.parametrize("value", ["0", "-1", "many", "nan"])
def test_a_bad_setting_is_refused(run, monkeypatch, value):
    monkeypatch.setenv("YAKKAN_WORKERS", value)
    status, _, err = run("extract", EXAMPLES / "documents")
    assert status == 2
    assert err.startswith(f'YAKKAN_WORKERS is "{value}"')
