import csv
from types import SimpleNamespace

import pytest

from tests.samples import write
from tests.verify.notices.fictional import write_inputs
from verify.reconcile.summary import ReconcileSummary


@pytest.fixture
def reconcile(run, tmp_path):
    """Reconciles an export, given as its content or its path, with the fictional tariff."""

    def reconcile(export, *flags, side="incl", plan=("--plan", "標準"), output="out.csv"):
        source, *prices = write_inputs(tmp_path, side)
        bills = write(tmp_path / "bills.csv", export) if isinstance(export, str | bytes) else export
        result = run(
            "reconcile", source, bills, *prices, *plan, "-o", tmp_path / output, "--format=json", *flags
        )
        found = SimpleNamespace(status=result.status, err=result.err, path=tmp_path / output)
        if result.status < 2:
            found.summary = summary = ReconcileSummary.model_validate_json(result.out)
            found.counts = summary.matched, summary.differing, summary.unchecked
        if result.status < 2 and output.endswith(".csv"):
            with found.path.open(encoding="utf-8-sig", newline="") as file:
                found.rows = list(csv.DictReader(file))
            assert len(found.rows) == summary.rows - summary.matched
        return found

    return reconcile
