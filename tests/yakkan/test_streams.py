"""Standard output or error that cannot be written gives a status and a cause, never a traceback."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")  # noqa: PTH110


def shell(line, *, unbuffered="", **options):
    script = f'yakkan() {{ "$0" -m yakkan "$@"; }}; {line}'
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    done = subprocess.run(
        ["sh", "-c", script, sys.executable], env=environment, stderr=subprocess.PIPE, text=True, **options
    )
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("yakkan schema >/dev/full", "the disk is full"),
        ("yakkan --version --lang ja >/dev/full", "ディスクの空きがありません"),
        ("yakkan --version >&-", "it is not open"),
    ],
)
def test_results_that_cannot_be_written(line, cause):
    status, err = shell(line)
    assert (status, err.count("\n")) == (2, 1)
    assert cause in err


def test_results_that_are_written_only_in_part(tmp_path):
    status, err = shell(f"ulimit -f 1; yakkan schema >'{tmp_path}/schema.json'", unbuffered="1")
    assert status == 2 and "incomplete" in err


def test_a_reader_that_has_gone_is_no_news():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        assert shell("yakkan --version", stdout=pipe) == (1, "")


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_a_message_that_cannot_be_written_keeps_its_status(redirection):
    assert shell(f"yakkan unknown {redirection}") == (2, "")
