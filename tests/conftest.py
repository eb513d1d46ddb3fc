import gc
import os
import shutil
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from tests.quick import Quick
from yakkan.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

PACKAGES = ("tariffs", "extract", "verify", "reports", "yakkan")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run only the quick tests: see tests/quick.py")


def pytest_configure(config):
    if config.getoption("quick"):
        config.pluginmanager.register(Quick())


@pytest.hookimpl(tryfirst=True)
def pytest_collection_finish(session):
    """Hypothesis also draws the literals of the modules imported so far. With all in, no order matters."""
    if any(each.get_closest_marker("hypothesis") for each in session.items):
        for package in PACKAGES:
            for module in walk_packages(import_module(package).__path__, f"{package}."):
                with suppress(ImportError):  # OCR's, without the extra
                    import_module(module.name)
    gc.freeze()  # the tests and the modules stay to the end, and looking through them for garbage takes long


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


@pytest.fixture
def run(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def reference():
    folder = os.environ.get("YAKKAN_REFERENCE")
    if not folder:
        pytest.skip("YAKKAN_REFERENCE does not name the folder of reference material")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def corpus(reference):
    return reference / "corpus"


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)
