"""What Windows does, as far as another system can show it. Spawned workers are tested with the batches."""

import json
import os
import sys

import pytest

from tests.samples import FAULTY, PROPANE, process, tariff, write

CP932 = {"PYTHONIOENCODING": "cp932", "LC_ALL": "ja_JP.UTF-8"}
# Any file that is opened with the system's own encoding, which is CP932 there, draws a warning.
STRICT = ("-X", "warn_default_encoding", "-W", "always::EncodingWarning", "-m", "yakkan")


def test_a_cp932_console_shows_a_bill_in_japanese():
    done = process("bill", PROPANE, "--usage", "8.1", "--period-end", "2024-01-10", "--base-rates", env=CP932)
    shown = done.stdout.decode("cp932")
    assert (done.returncode, done.stderr) == (0, b"")
    assert "請求額: 6,069円" in shown and "m3" in shown
    assert "?" not in shown


@pytest.mark.parametrize("arguments", [("verify", FAULTY, "--verbose"), ("--help",), ("bill", "--help")])
def test_a_cp932_console_raises_no_encoding_error(arguments):
    done = process(*arguments, env=CP932)
    assert done.stderr == b""
    assert len(done.stdout.decode("cp932").splitlines()) > 10


def test_output_for_programs_is_utf8_whatever_the_console(tmp_path):
    path = write(tmp_path / "a.txt", tariff(issuer="𠮷野ガス株式会社").replace("\n", "\r\n").encode("utf-16"))
    done = process("extract", path, "--format", "json", env=CP932)
    assert json.loads(done.stdout.decode("utf-8"))["issuer"] == "𠮷野ガス株式会社"


def test_an_audit_under_japanese_paths_names_every_encoding(tmp_path):
    # The second byte of 表 and of ソ in CP932 is a backslash.
    source = write(tmp_path / "料金表 ソース" / "約款（令和５年）①.pdf", PROPANE.read_bytes())
    done = process("audit", source.parent, "-o", tmp_path / "報告 書", env=CP932, program=STRICT)
    assert done.returncode == 0
    warnings = [line for line in done.stderr.decode("cp932").splitlines() if "EncodingWarning" in line]
    assert [line for line in warnings if "site-packages" not in line] == []
    assert (tmp_path / "報告 書" / "tariffs" / "約款（令和５年）①.yaml").exists()
    assert "報告 書" in done.stdout.decode("cp932")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_name_left_in_cp932_by_a_zip_file(tmp_path):
    write(tmp_path / "in" / os.fsdecode("約款.txt".encode("cp932")))
    done = process("extract", tmp_path / "in", "-o", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    [written] = (tmp_path / "out").iterdir()
    assert "180.40" in written.read_text("utf-8")
