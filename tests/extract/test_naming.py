from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extract.export.naming import file_stems
from extract.reading import Reading
from tariffs.model import Tariff


def stems(*sources):
    return file_stems([Reading(source, Tariff(), Path(source)) for source in sources])


@pytest.mark.parametrize(
    ("sources", "expected"),
    [
        (["in/約款.v2.pdf"], ["約款.v2"]),
        (["a.pdf", "a.txt", "b.pdf"], ["a.pdf", "a.txt", "b"]),
        (["2023/約款.pdf", "2024/約款.pdf"], ["2023-約款", "2024-約款"]),
        (["east/new/a.pdf", "west/new/a.pdf"], ["east-new-a", "west-new-a"]),
        (["a.pdf", "A.pdf"], ["a-2", "A"]),
        (["a.pdf", "A.pdf", "a-2.pdf"], ["a-3", "A", "a-2"]),
        (["CON.pdf", "nul.old.pdf", "console.pdf"], ["CON_", "nul_.old", "console"]),
        (['a<b>:"c?.pdf', "end. .pdf", ".hidden.pdf"], ["a_b___c_", "end", "hidden"]),
        (["カ\u3099ス.pdf"], ["ガス"]),
        (["a.corrections.pdf"], ["a_corrections"]),
    ],
)
def test_names(sources, expected):
    assert stems(*sources) == expected


def test_a_bundled_tariff_keeps_its_name():
    assert file_stems([Reading("some-plan", Tariff())]) == ["some-plan"]


NAMES = st.sampled_from(["a", "A", "a-2", "aux", "a?", "a*", "a.pdf", "約" * 90, "約" * 91, " ", "\udc83"])
SOURCES = st.builds("{}/{}.{}".format, NAMES, NAMES, st.sampled_from(["pdf", "PDF", "txt"]))


@given(st.lists(SOURCES, unique=True, max_size=8))
def test_names_are_distinct_valid_on_windows_and_independent_of_order(sources):
    names = stems(*sources)
    assert len({name.casefold() for name in names}) == len(sources)
    assert stems(*reversed(sources)) == names[::-1]
    for name in names:
        assert not PureWindowsPath(f"{name}.yaml").is_reserved()
        assert not set(name) & set('<>:"/\\|?*')
        assert 0 < len(name.encode()) < 130
