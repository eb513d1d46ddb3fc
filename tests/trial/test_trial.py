from pathlib import Path

import pytest

from benchmarks.accuracy import judge

HERE = Path(__file__).parent
FLAGGED = {
    "19/16-retailer-sen.txt",  # an amount for each paper statement, not called a fee, may be part of the bill
}


@pytest.mark.parametrize(
    "document", sorted(HERE.glob("*/*.txt")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_read_exactly(document):
    verdict, detail = judge(document)
    assert verdict == ("flagged" if document.relative_to(HERE).as_posix() in FLAGGED else "exact"), detail
