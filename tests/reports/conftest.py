import io
from contextlib import chdir, redirect_stdout

import pytest

from tests.reports.sites import EXAMPLES
from yakkan.cli import main


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The report on the example documents in Japanese, with a notice, bills and a missing file."""
    folder = tmp_path_factory.mktemp("example")
    priced = ["documents/tsukimino-general-2024.pdf", "--prices", "prices.csv", "--format", "json"]
    included = []
    with chdir(EXAMPLES):
        for arguments in (
            ["rates", *priced, "--against", "notice.csv"],
            ["reconcile", *priced, "bills.csv", "-o", str(folder / "differences.csv")],
        ):
            included += ["--include", str(result := folder / f"{arguments[0]}.json")]
            with redirect_stdout(io.TextIOWrapper(result.open("wb"), "utf-8")) as file, file:
                main(arguments)
        assert (
            main(["audit", "documents", "lost.pdf", "-o", str(folder / "out"), "--lang", "ja", *included])
            == 2
        )
    return folder / "out"
