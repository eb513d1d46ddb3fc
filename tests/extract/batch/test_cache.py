import pickle
import zlib
from decimal import Decimal

import pytest

from extract import sources
from extract.batch import cache as cache_module
from extract.batch.cache import Cache
from extract.batch.loader import Loader
from extract.batch.packing import unpacked
from extract.batch.stored_outline import StoredOutline, pack
from tests.samples import PROPANE, tariff, write


@pytest.fixture
def folder(tmp_path):
    for name in "abc":
        write(tmp_path / "in" / f"{name}.txt")
    return tmp_path / "in"


@pytest.fixture
def load(folder, monkeypatch):
    """Loads the folder, and gives the entries with the names of the files that were extracted."""
    real, extracted = sources.load_file, []
    monkeypatch.setattr(sources, "load_file", lambda source, _: extracted.append(source[-5:]) or real(source))

    def load():
        extracted.clear()
        return Loader().all([str(folder)], cache=folder.parent / "cache"), extracted[:]

    assert load()[1] == ["a.txt", "b.txt", "c.txt"]
    return load


def entries(folder):
    return sorted((folder.parent / "cache").iterdir())


def unit(reading):
    return reading.tariff.plans[0].seasons[0].bands[1].unit.incl


def test_only_the_changed_file_is_extracted_again(folder, load):
    assert load()[1] == []
    write(folder / "b.txt", tariff(unit="180.41"))
    readings, extracted = load()
    assert extracted == ["b.txt"]
    assert [str(unit(each)) for each in readings] == ["180.40", "180.41", "180.40"]
    assert [each.tariff.provenance.documents[0].name for each in readings] == ["a.txt", "b.txt", "c.txt"]


def test_a_correction_counts_as_a_change(folder, load):
    entry = "{field: plans.0.seasons.0.bands.1.unit.incl, value: 181.50, reason: 原本で確認}"
    write(folder / "c.corrections.yaml", f"format_version: 1\ndocument_sha256: x\ncorrections: [{entry}]")
    readings, extracted = load()
    assert (extracted, unit(readings[2])) == (["c.txt"], Decimal("181.50"))


def test_another_extractor_starts_afresh(load, monkeypatch):
    monkeypatch.setattr(cache_module, "extractor", lambda: "another")
    assert len(load()[1]) == 3


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-2],
        lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
        lambda data: zlib.compress(b"[" * 100_000),
        lambda data: data[:-200] + bytes([data[-200] ^ 1]) + data[-199:],
        lambda data: (
            zlib.compress(unpacked(data)[0].replace(b'"line": ', b'"line": "one", "page": '))
            + unpacked(data)[1]
        ),
    ],
)
def test_a_damaged_entry_is_ignored_and_replaced(folder, load, damage):
    first = entries(folder)[0]
    first.write_bytes(damage(first.read_bytes()))
    assert len(load()[1]) == 1
    assert load()[1] == []


def test_a_packed_document_that_is_not_valid_is_read_again(folder):
    fresh = sources.load(str(folder / "a.txt"))
    invalid = zlib.decompress(pack(fresh.outline.document)).replace(b'"number": 1', b'"number": "one"')
    stored = StoredOutline(fresh.outline.gist, zlib.compress(invalid), fresh.source)
    assert stored.document == fresh.outline.document


def test_an_entry_under_another_name_is_ignored(folder, load):
    one, other, _ = entries(folder)
    other.write_bytes(one.read_bytes())
    assert len(load()[1]) == 1


def test_an_entry_is_never_unpickled(folder, load):
    witness = folder / "witness"

    class Touch:
        def __reduce__(self):
            return witness.touch, ()

    one, other, _ = entries(folder)
    one.write_bytes(pickle.dumps(Touch()))
    other.write_bytes(zlib.compress(pickle.dumps(Touch())))
    assert len(load()[1]) == 2
    assert not witness.exists()


def test_old_entries_go_and_other_files_stay(folder, load):
    note = write(folder.parent / "cache" / "note.txt", "mine")
    (folder / "a.txt").unlink()
    load()
    assert len(entries(folder)) == 3
    assert note.exists()


def test_a_cache_that_cannot_be_written_costs_nothing_else(folder):
    in_the_way = write(folder.parent / "cache", "a file")
    assert [unit(each) for each in Loader().all([str(folder)], cache=in_the_way)] == [Decimal("180.40")] * 3


def test_a_pdf_comes_back_with_every_clause_and_place(tmp_path):
    def clauses(reading):
        passages = ((clause.label, clause.text) for clause in reading.outline.root.walk())
        return [(label, passage.text, passage.locate(1, 4)) for label, passage in passages]

    fresh, cache = sources.load(str(PROPANE)), Cache(tmp_path)
    assert cache.get(fresh.source) is None
    cache.put([fresh])
    [cached] = Cache(tmp_path).get(fresh.source)
    assert cached.tariff.model_dump_json() == fresh.tariff.model_dump_json()
    assert cached.outline.document == fresh.outline.document
    assert cached.outline.gist == fresh.outline.gist
    assert clauses(cached) == clauses(fresh)
