"""Citations in real terms of other trades, and in sound tariffs whose numbering is easy to misread."""

import pytest

from benchmarks.references import followed
from extract.readers import read_document

# Read in the documents: 附帯業務 is in 第六十一条, and 第8条 ends with its seventh paragraph.
STALE = {
    "light-truck-terms.pdf": ["第六条十 cites 第六十条第一項", "第三十四条 cites 第六十条第一項"],
    "meti-model-contract.docx": ["第9条3 cites 8条9項"],
    "forwarding-terms.pdf": [],
    "ocean-terms.pdf": [],
}


@pytest.mark.parametrize("name", STALE)
def test_only_stale_citations_raise_an_alarm(reference, name):
    counts, alarms = followed(read_document(reference / "corpus" / "real-sisters" / name))
    assert counts["checked"] >= 20
    assert len(alarms) == len(STALE[name])
    assert all(map(str.startswith, alarms, STALE[name]))


def test_sound_outlines_raise_none(reference):
    files = [path for path in (reference / "faults" / "outline").iterdir() if path.suffix in (".txt", ".pdf")]
    assert files
    assert [alarm for path in files for alarm in followed(read_document(path))[1]] == []
