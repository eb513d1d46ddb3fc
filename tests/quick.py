"""`pytest --quick`: every test but property tests, tests of the reference material, and the heavy modules.

A new test is quick until it is listed here. The run names each module that has grown heavy.
"""

from collections import Counter
from fnmatch import fnmatch
from pathlib import Path

import pytest

SECONDS = 4  # a module that takes longer on an idle machine belongs in HEAVY
# Paths under tests/. They are not even imported.
HEAVY = """
    *browser*
    extract/batch/test_workers.py
    extract/readers/pdf/test_marks.py
    extract/readers/pdf/test_scans.py
    extract/readers/word/test_drawings.py
    extract/roundtrip
    extract/test_blots.py
    extract/test_comparison_tables.py
    extract/test_fuzz.py
    extract/test_lp_adjustment.py
    extract/test_qualified_sentences.py
    project/test_edits_benchmark.py
    project/test_manual.py
    reports/test_business.py
    reports/test_charts.py
    reports/test_command.py
    reports/test_escaping.py
    reports/test_evidence.py
    reports/test_manual_site.py
    reports/test_pages.py
    reports/test_portfolios.py
    reports/test_publishing.py
    reports/test_second_audit.py
    reports/test_workbook.py
    review/test_jobs.py
    review/test_settling.py
    test_corpus*
    trial
    verify/checks/test_portfolio.py
    verify/checks/test_unread_rule.py
    verify/checks/test_worked_example.py
    verify/conform
    verify/diff/test_clauses.py
    verify/diff/test_rate_sheets.py
    verify/diff/test_verdict.py
    verify/notices/test_layouts.py
    verify/notices/test_ledger.py
    verify/notices/test_rates.py
    verify/reconcile/test_causes.py
    verify/reconcile/test_exports.py
    verify/test_mutations.py
    verify/vectors
    wordings
    yakkan/test_api.py
    yakkan/test_business.py
    yakkan/test_examples.py
    yakkan/test_extract.py
    yakkan/test_files_by_hand.py
    yakkan/test_limits.py
    yakkan/test_page_ledger.py
    yakkan/test_refusals.py
    yakkan/test_slips.py
    yakkan/test_streams.py
    yakkan/test_subsidy_and_api.py
    yakkan/test_unreviewed.py
    yakkan/test_windows.py
"""

_TESTS = Path(__file__).parent


class Quick:
    def __init__(self):
        self._seconds = Counter()

    def pytest_ignore_collect(self, collection_path):
        if not collection_path.is_relative_to(_TESTS):
            return None
        name = collection_path.relative_to(_TESTS).as_posix()
        return any(fnmatch(name, pattern) for pattern in HEAVY.split()) or None

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items):
        items[:] = [
            each
            for each in items
            if not each.get_closest_marker("hypothesis") and "reference" not in each.fixturenames
        ]

    def pytest_runtest_logreport(self, report):
        self._seconds[report.nodeid.partition("::")[0]] += report.duration

    def pytest_terminal_summary(self, terminalreporter):
        for module, seconds in self._seconds.most_common():
            if seconds > SECONDS:
                terminalreporter.line(
                    f"{module} took {seconds:.0f} s: speed it up, or list it in tests/quick.py"
                )
