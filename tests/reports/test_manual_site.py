"""The root mkdocs.yml builds the manual with the example report inside it."""

import shutil
import subprocess
import sys

from tests.reports.sites import ROOT, page, snapshot


def test_the_manual_builds_strictly_around_the_example_report(example, tmp_path):
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    shutil.copytree(ROOT / "docs", tmp_path / "docs", ignore=shutil.ignore_patterns("example"))
    shutil.copytree(example, tmp_path / "docs/example")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict"]
    built = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace")
    assert built.returncode == 0, built.stderr

    site = tmp_path / "site"
    assert snapshot(site / "example") == {
        f"site/{name}": data for name, data in snapshot(example / "site").items()
    }
    menu = page(site / "auditors.html").xpath("//nav//a[not(starts-with(@href, '#'))]/@href")
    assert "example/site/index.html" in menu
    assert [link for link in menu if not (site / link).exists()] == []
