"""A second audit works only on what has changed, and gives the bytes that a fresh one gives."""

import json
import re
import shutil
import zlib
from contextlib import chdir
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

import yakkan
from extract.batch import stored_outline
from reports import memo, stored_results, writing
from tests.bound import GENERAL, HEATING
from tests.documents import read
from tests.reports.sites import STEPPED, snapshot, words, write
from tests.verify.checks.samples import changed
from verify.checks import own_results

# The heating tariff defers to the general terms, and the sister agrees with them. The other stands alone.
SISTER = GENERAL.replace("ガス小売供給約款", "給湯契約約款")
DOCUMENTS = {"general": GENERAL, "heating": HEATING, "other": STEPPED, "sister": SISTER}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("first")):
        for name, text in DOCUMENTS.items():
            write(f"in/{name}.txt", text)
        return folder, yakkan.audit("in", "out")


@pytest.fixture
def again(first, here, monkeypatch):
    """Audits a copy of the first folder, and tells whose checks ran and whose outline was built."""
    shutil.copytree(first[0], here, dirs_exist_ok=True)
    checked, built = [], []
    check, build = memo.own_results, stored_outline.outline_of_body
    monkeypatch.setattr(memo, "own_results", lambda x, ids: checked.append(x.path.stem) or check(x, ids))
    monkeypatch.setattr(stored_outline, "outline_of_body", lambda x: built.append(x.name[:-4]) or build(x))
    monkeypatch.setattr(writing, "can_fork", lambda: False)  # so that all the work is seen from here

    def again():
        checked.clear()
        built.clear()
        return yakkan.audit("in", "out"), checked[:], sorted(built)

    return again


def assert_as_fresh(audit):
    assert audit.results == yakkan.audit("in", "fresh").results
    assert snapshot("out") == snapshot("fresh")


def test_with_nothing_changed_nothing_is_checked_and_the_results_are_whole(first, again):
    audit, checked, built = again()
    assert (checked, built) == ([], [])
    assert audit.results == first[1].results
    assert snapshot("out") == snapshot(first[0] / "out")


def test_a_changed_document(again):
    write("in/other.txt", STEPPED.replace("1,458.00", "1,477.00"))
    audit, checked, built = again()
    assert (checked, built) == (["other"], [])
    assert "1,477.00" in words("out/site/tariffs/other.html")
    assert_as_fresh(audit)
    assert len(list(Path("out/.cache").glob(f"*{memo.SUFFIX}"))) == len(DOCUMENTS)


def test_a_changed_waiver(first, again):
    finding = next(x.id for x in first[1].results[str(Path("in/other.txt"))] if x.check == "band-continuity")
    write("in/other.waivers.yaml", f"format_version: 1\nwaivers: [{{id: {finding}, reason: 認可済み}}]")
    assert again()[1:] == (["other"], ["other"])
    write("in/other.waivers.yaml", f"format_version: 1\nwaivers: [{{id: {finding}, reason: 届出済み}}]")
    audit, checked, _ = again()
    assert checked == [] and "届出済み" in words("out/site/tariffs/other.html")
    assert_as_fresh(audit)


def test_changed_general_terms(again):
    write("in/general.txt", GENERAL.replace("30日目", "45日目"))
    audit, checked, _ = again()
    assert checked == ["general", "heating"]
    assert "45 days" in words("out/site/tariffs/heating.html")
    assert_as_fresh(audit)


def test_a_changed_sister(again):
    write("in/sister.txt", SISTER.replace("30日目", "50日目"))
    audit, checked, _ = again()
    assert checked == ["sister"]
    assert re.search("30 days.{1,30}50 days in sister.txt", words("out/site/tariffs/general.html"))
    assert_as_fresh(audit)


def test_workers_make_the_same_pages_and_workbooks_from_the_cache(first, again, monkeypatch):
    monkeypatch.setattr(writing, "can_fork", lambda: True)
    monkeypatch.setattr(writing, "WORTH_WORKERS", 1)
    Path("out/site/original/heating.html").unlink()
    assert again()[1:] == ([], [])  # a worker built the outline
    assert snapshot("out") == snapshot(first[0] / "out")


def test_a_damaged_memo_is_ignored_and_replaced(first, again):
    def edited(pattern, new):
        return lambda data: zlib.compress(re.sub(pattern, new, zlib.decompress(data)))

    entries = sorted(Path("out/.cache").glob(f"*{memo.SUFFIX}"))
    another = entries[0].read_bytes()
    damages = (
        lambda data: data[:-9],
        lambda data: another,
        edited(rb'"status": "pass"', b'"status": "fine"'),
        edited(rb'"verify/dates"', b'"verify/lost"'),
    )
    for entry, damage in zip(entries, damages, strict=True):
        entry.write_bytes(damage(entry.read_bytes()))
    assert again()[1] == list(DOCUMENTS)
    assert snapshot("out") == snapshot(first[0] / "out")
    assert again()[1] == []


def test_results_come_back_as_they_were():
    text = changed("197.45円", "■■■円", "附則\n", "第4条 1月の基本料金は半額とします。\n附則\n")
    results = own_results(read(text), set())
    results[0].message.arguments.update(
        more=(Decimal("1.50"), date(2024, 4, 1), [Path("a"), None, 1.0, True])
    )
    assert any(each.sentence for each in results) and any(each.locations for each in results)
    assert repr(stored_results.load(json.loads(json.dumps(stored_results.dump(results))))) == repr(results)

    results[0].message.arguments.update(more={1, 2})
    with pytest.raises(stored_results.NotPlainError):
        stored_results.dump(results)


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data[:1],
        lambda data: {"results": data},
        lambda data: [each | {"message": ["Message", "../x", "alone", {}]} for each in data],
        lambda data: [each | {"message": ["Message", "verify/portfolio", "days", {}]} for each in data],
        lambda data: [each | {"found": ["Decimal", "many"]} for each in data],
        lambda data: [each | {"found": ["eval", "1"]} for each in data],
    ],
)
def test_what_is_no_list_of_results_is_refused(edit):
    with pytest.raises(ValueError):
        stored_results.load(edit(stored_results.dump(own_results(read(GENERAL), set()))))
