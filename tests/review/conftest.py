import json
import shutil

import pytest

from tests.review.desks import BILL, Tab, visiting


@pytest.fixture(scope="package")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "tariffs"
    folder.mkdir()
    with visiting(folder) as client:
        yield folder, client


@pytest.fixture
def folder(served):
    """The one that the server was given, empty."""
    for each in served[0].iterdir():
        shutil.rmtree(each) if each.is_dir() and not each.is_symlink() else each.unlink()
    return served[0]


@pytest.fixture
def client(served, folder):
    return served[1]


@pytest.fixture
def opened(client, folder):
    """Puts a text into the folder as a.md, if one is given, and opens its page."""

    def opened(text=None, name="a.md"):
        if text is not None:
            (folder / name).write_text(text, "utf-8")
        return Tab(client, name)

    return opened


@pytest.fixture
def total(run, folder):
    """That of `yakkan bill --strict`, or its status if it gives none."""

    def total(*flags, name="a.md", bill=BILL):
        status, out, _ = run("bill", folder / name, *bill, *flags, "--strict", "--format", "json")
        return f"status {status}" if status else int(json.loads(out)["total"])

    return total
