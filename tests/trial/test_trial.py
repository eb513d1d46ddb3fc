from pathlib import Path

import pytest

from benchmarks.accuracy import judge

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    "document", sorted(HERE.glob("*/*.txt")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_read_exactly(document):
    assert judge(document)[0] == "exact", judge(document)[1]
