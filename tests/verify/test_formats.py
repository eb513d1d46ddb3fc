from dataclasses import replace
from xml.etree import ElementTree

from extract.reading import Failure
from tests.documents import read
from tests.verify.checks.samples import changed, results
from verify.formats import results_json, results_junit, say

READING = read(changed("179.50", "178.50", "112,210", "121,210"))
ENTRIES = [(READING, results(READING)), Failure("<lost>\x07.pdf", say("found", text="nothing"))]


def test_json_gives_the_evidence_and_the_unusable_file():
    document, lost = results_json(ENTRIES, "en")["documents"]
    (error,) = (each for each in document["results"] if each["status"] == "error")
    assert error["locations"][0] == {"text": "178.50円", "clause": "別表第1", "line": 29}
    assert (error["expected"], error["found"]) == ("196.35 yen with tax", "197.45 yen with tax")
    assert error["arithmetic"] == "178.50 × 1.10 = 196.35"
    assert error["advice"]
    assert lost == {"source": "<lost>\x07.pdf", "error": "Found: nothing", "results": []}


def test_junit_fails_what_the_run_fails():
    def totals(entries, level):
        root = ElementTree.fromstring(results_junit(entries, "ja", level))
        assert len({(case.get("classname"), case.get("name")) for case in root.iter("testcase")}) == int(
            root.get("tests")
        )
        assert set(root.attrib) == {"name", "tests", "failures", "errors"}
        skipped = sum(int(suite.get("skipped")) for suite in root)
        return [int(root.get("failures")), int(root.get("errors")), skipped]

    assert totals(ENTRIES, "error") == [1, 1, 2]  # it has no example and no sister
    assert totals(ENTRIES, "warning") == [2, 1, 2]
    waived = [replace(each, waived="known") if each.id else each for each in ENTRIES[0][1]]
    assert totals([(READING, waived)], "warning") == [0, 0, 4]
