"""Replacing a report: nothing stale, nothing half done, and nothing of the user's lost."""

import json
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from reports import workbook
from reports.publishing import MANIFEST, publishing
from tariffs.errors import InputError
from tests.reports.sites import EXAMPLES, STEPPED, snapshot, words, write

OLD = {"site/index.html": "old", "site/a/gone.html": "gone", "tariffs/a.yaml": "old", "results.json": "old"}
NEW = {"site/index.html": "new", "site/b/come.html": "come", "tariffs/a.yaml": "new", "results.json": "new"}


def publish(folder, files, inputs=()):
    with publishing(folder, inputs) as draft:
        for name, content in files.items():
            draft.write(name, content)


def content(folder):
    return {name: data.decode() for name, data in snapshot(folder).items() if name != MANIFEST}


@pytest.fixture
def out(tmp_path):
    publish(tmp_path / "out", OLD)
    return tmp_path / "out"


def test_stale_files_and_folders_go(out):
    publish(out, NEW)
    assert content(out) == NEW and not (out / "site/a").exists()


def test_the_users_files_stay(out):
    theirs = dict.fromkeys(("memo.txt", "site/memo.html", "site/a/memo", "tariffs/b.yaml"), "mine")
    theirs["site/a/gone.html"] = "edited"
    for name, data in theirs.items():
        write(out / name, data)
    (out / "site/empty").mkdir()
    publish(out, NEW)
    publish(out, NEW)
    assert content(out) == NEW | theirs and (out / "site/empty").is_dir()


@pytest.mark.parametrize(
    "name", ["site/b/come.html", "site/b", "results.json"], ids=["own", "folder", "edited"]
)
def test_a_users_file_in_the_way_is_not_replaced(out, name):
    write(out / name, "mine")
    with pytest.raises(InputError, match="Move it"):
        publish(out, NEW)
    assert content(out) == OLD | {name: "mine"}


def test_an_input_is_neither_replaced_nor_removed(out):
    with pytest.raises(InputError, match=r"a\.yaml"):
        publish(out, NEW, [out / "tariffs/a.yaml"])
    publish(out, {"results.json": "new"}, [out / "tariffs/a.yaml"])
    assert content(out) == {"results.json": "new", "tariffs/a.yaml": "old"}


def test_a_manifest_cannot_reach_outside_its_folder(out):
    outside = write(out.parent / "theirs", "old")
    manifest = json.loads((out / MANIFEST).read_bytes())
    manifest["files"] |= dict.fromkeys(["../theirs", str(outside)], manifest["files"]["results.json"])
    write(out / MANIFEST, json.dumps(manifest))
    publish(out, NEW)
    assert outside.exists() and content(out) == NEW


@pytest.mark.parametrize("error", [PermissionError(13, "in use"), KeyboardInterrupt()])
def test_a_failure_at_any_move_is_undone(out, monkeypatch, error):
    rename, before = Path.rename, snapshot(out)
    for failing in count():
        calls = count()

        def faulty(path, target, calls=calls, failing=failing):
            if next(calls) == failing:
                raise error
            return rename(path, target)

        monkeypatch.setattr(Path, "rename", faulty)
        try:
            publish(out, NEW)
            break
        except (InputError, KeyboardInterrupt):
            assert snapshot(out) == before
    assert failing > 6 and content(out) == NEW


KILLED = f"""
import os, sys, itertools, pathlib
from reports.publishing import publishing
NEW = {NEW}
rename, calls = pathlib.Path.rename, itertools.count()
pathlib.Path.rename = lambda *paths: os._exit(9) if next(calls) == int(sys.argv[2]) else rename(*paths)
sys.executable = sys.argv[3]
with publishing(pathlib.Path(sys.argv[1])) as draft:
    for name, content in NEW.items():
        draft.write(name, content)
"""


def killed(out, moves, watcher):
    """What a reader finds. The watcher holds standard error open, so this waits for it too."""
    command = [sys.executable, "-c", KILLED, out, str(moves), watcher]
    assert subprocess.run(command, capture_output=True).returncode == 9
    return {name: data for name, data in content(out).items() if not name.startswith(".")}


@pytest.mark.parametrize("moves", [0, 2, 5, 8])
def test_a_run_killed_among_its_moves_leaves_the_old_report(out, moves):
    assert killed(out, moves, sys.executable) == OLD


@pytest.mark.parametrize("moves", [2, 8])
def test_with_no_watcher_left_the_reports_are_not_mixed_and_the_next_run_restores_the_old(out, moves):
    found = killed(out, moves, out / "no-such-python")
    assert found.items() < OLD.items() or found.items() < NEW.items()
    assert "site/index.html" not in found
    with pytest.raises(ZeroDivisionError), publishing(out):
        raise ZeroDivisionError
    assert content(out) == OLD


def test_two_runs_cannot_write_at_once(out):
    with publishing(out) as draft:
        draft.write("results.json", "first")
        with pytest.raises(InputError, match="another audit"):
            publish(out, NEW)
    assert content(out) == {"results.json": "first"}


def test_an_interrupted_audit_leaves_the_report(run, here, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    run("audit", write("a.txt"), "-o", "out")
    before = snapshot(here / "out")
    monkeypatch.setattr(workbook, "workbook", interrupt)
    assert run("audit", write("b.txt"), "-o", "out").status == 130
    assert snapshot(here / "out") == before


def test_a_second_audit_redoes_only_what_changed_and_equals_a_fresh_one(run, here):
    pdf = EXAMPLES / "documents/kazamachi-propane.pdf"
    run("audit", pdf, write("a.txt"), write("gone.txt", STEPPED.replace("一般", "別の")), "-o", "out")
    write("a.txt", STEPPED)
    run("audit", pdf, "a.txt", "-o", "fresh")

    kept = [*Path("out/site").glob("**/kazamachi*.html"), *Path("out/site/pages").iterdir()]
    before = [path.stat().st_mtime_ns for path in kept]
    run("audit", pdf, "a.txt", "-o", "out")

    assert snapshot(here / "out") == snapshot(here / "fresh")
    assert "1,458.00" in words("out/site/tariffs/a.html")
    assert len(kept) > 6 and [path.stat().st_mtime_ns for path in kept] == before

    (here / "out/site/original/kazamachi-propane.html").unlink()  # made again, from the cached document
    run("audit", pdf, "a.txt", "-o", "out")
    assert snapshot(here / "out") == snapshot(here / "fresh")
