"""A person's YAML file gains or loses one entry, and keeps everything else."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffs.io import editing
from tariffs.io.yaml_lists import UneditableError, items_of, with_item, without_item

LAYOUTS = [
    "v: 1\nitems: []  # none yet\n",
    "v: 1\nitems:\n- a: 1  # first\n# between\n- a: 2\n\n# the end",
    "---\r\nitems:\r\n  -   a: 1\r\n      b: |\r\n        two\r\n        lines\r\n\r\nv: 1\r\n...\r\n",
    "v: 1\nitems:\n  -\n    a: [1,\n      2]\n  - {a: 2}\n",
    '{v: 1, items: [{a: "1"}]}',
    '{\n  "v": 1,\n  "items": []\n}\n',
    "v: 1\nitems: [{a: 1},\n  {a: 2},]\n",
]


@settings(max_examples=25)
@pytest.mark.parametrize("text", LAYOUTS)
@given(words=st.text("a1円 　#:-'\"\\{}[],&*!|>%\n\r\t\x85\u2028𠮷", min_size=1))
def test_an_item_comes_and_goes_without_a_trace(text, words):
    grown = with_item(text, "items", {"reason": words})
    assert items_of(grown, "items") == [*items_of(text, "items"), {"reason": words}]
    assert without_item(grown, "items", len(items_of(text, "items"))) == text


@pytest.mark.parametrize("text", [each for each in LAYOUTS if items_of(each, "items")])
def test_the_first_item_goes_and_the_rest_stay(text):
    assert items_of(without_item(text, "items", 0), "items") == items_of(text, "items")[1:]


@pytest.mark.parametrize("text", ["v: 1", "v: 1\n# end\n", "{v: 1}"])
def test_a_list_that_is_not_there_is_begun(text):
    assert items_of(with_item(text, "items", {"a": "b"}), "items") == [{"a": "b"}]


@pytest.mark.parametrize("text", ["items: [", "- a", "items: words"])
def test_what_cannot_be_changed_safely_is_refused(text):
    with pytest.raises(UneditableError):
        with_item(text, "items", {"a": "b"})


def test_a_change_made_meanwhile_is_not_written_over(tmp_path):
    (path := tmp_path / "a.yaml").write_text("one\n")

    def change(text):
        if "two" not in text:
            path.write_text("one\ntwo\n")
        return f"{text}three\n"

    editing.edit(path, change)
    assert path.read_text() == "one\ntwo\nthree\n"
    assert list(tmp_path.iterdir()) == [path]


def test_a_character_that_the_file_s_encoding_lacks_makes_it_utf8(tmp_path):
    (path := tmp_path / "a.yaml").write_bytes("# 料金のメモ\n".encode("cp932"))
    editing.edit(path, lambda text: f"{text}# 𠮷\n")
    assert path.read_bytes().decode("utf-8-sig") == "# 料金のメモ\n# 𠮷\n"
