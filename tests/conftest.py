import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from yakkan.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws the literals of whichever modules a worker has imported, and no seed fixes those.
assert callable(providers._get_local_constants)
providers._get_local_constants = lambda: providers._local_constants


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
