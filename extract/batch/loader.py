"""Loading a batch: list, look in the cache, read, then fill in the general terms."""

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from extract import parts
from extract.batch.attempt import Entry, attempt, guarded, say
from extract.ledger.companions import files_above
from extract.reading import Failure, Reading
from extract.sources import DATA_SUFFIXES, with_confirmations, with_general
from tariffs.io.files import MEGABYTE
from tariffs.messages import Message

# Fewer short text files than this are read sooner than workers start.
WORTH_WORKERS = 16
SHORT_TEXT = MEGABYTE


def _ignore(*_: object) -> None:
    pass


@dataclass(frozen=True, slots=True)
class Loader:
    """Silent, unless it is given someone to tell. Modules are imported late to keep `yakkan bill` quick."""

    tell: Callable[[Message], None] = _ignore
    progress: Callable[[Message, float, int], None] = _ignore  # what is being done, how much of how much
    meanwhile: Callable[[], None] = _ignore  # work that the caller can do while workers read

    def one(self, source: str, general: str | None = None) -> Reading:
        files = list(dict.fromkeys(parts.file_and_choice(each)[0] for each in (source, general) if each))
        loaded = {file: _paired(entries) for file in files for entries in self._read([file])}
        entries = _meant(loaded, source)
        reading = parts.only(entries)
        if len(entries) > 1 and reading.part:
            part = parts.describe(reading.part)
            self.tell(parts.say("taken", file=reading.file, count=len(entries), part=part))
        self._tell_of_parts([reading], is_paired=not general)
        if general:
            return self._under(reading, parts.only(_meant(loaded, general), as_general=True))
        return reading

    def all(
        self,
        paths: Sequence[str],
        general: str | None = None,
        *,
        pair: bool = False,
        cache: Path | None = None,
        is_output: Callable[[Path], bool] = lambda path: False,
    ) -> list[Entry]:
        """An entry for each tariff, in order. Files in folders that are `is_output` are left out."""
        from extract.batch.folders import folders_given, listed

        found = listed(paths, self.tell, is_output)
        named = (each for each in (*found, general) if isinstance(each, str))
        sources = list(dict.fromkeys(parts.file_and_choice(each)[0] for each in named))
        given = folders_given(paths)
        read = self._cached(sources, given, cache) if cache else self._read(sources, given)
        loaded = {each[0].file: _paired(each) for each in read}
        meant = (x for each in found for x in (_meant(loaded, each) if isinstance(each, str) else [each]))
        entries = list({each.source: each for each in meant}.values())
        terms = parts.only(_meant(loaded, general), as_general=True) if general else None
        # A folder's confirmations file fails every document under it with one message.
        for message in {str(x.message): x.message for x in entries if isinstance(x, Failure)}.values():
            self.tell(message)
        self._tell_of_parts(entries, is_paired=not terms)
        if terms:
            return [self._under(each, terms) if isinstance(each, Reading) else each for each in entries]
        if pair:
            from extract.batch.pairing import pair_all

            return pair_all(entries, self.tell)
        return entries

    def _tell_of_parts(self, entries: Sequence[Entry], *, is_paired: bool) -> None:
        for reading in (each for each in entries if isinstance(each, Reading)):
            for note in parts.notes(reading):
                self.tell(note)
            if is_paired and reading.general:
                self.tell(say("paired", file=reading.source, general=reading.general.source))

    def _under(self, reading: Reading, general: Reading) -> Reading:
        from extract.batch.pairing import is_same_issuer

        ours, theirs = reading.tariff, general.tariff
        if ours == theirs:  # the general terms are themselves in the batch
            return reading
        if ours.issuer and theirs.issuer and not is_same_issuer(ours, theirs):
            self.tell(say("other-issuer", file=reading.source, ours=ours.issuer, theirs=theirs.issuer))
        return with_general(reading, general)

    def _cached(self, sources: list[str], given: Sequence[Path], folder: Path) -> Iterator[Sequence[Entry]]:
        from extract.batch.cache import Cache
        from extract.batch.worker import seldom_collecting

        cache, documents, known = Cache(folder, given), list(filter(_is_document, sources)), set[str]()
        with seldom_collecting():
            for done, source in enumerate(documents):
                self.progress(say("looking-in-cache"), done, len(documents))
                if readings := cache.get(source):
                    known.add(source)
                    yield readings
        if known:
            self.tell(say("cached", unchanged=len(known), extracted=len(documents) - len(known)))
        for entries in self._read([source for source in sources if source not in known], given, is_busy=True):
            cache.put(entries)
            yield entries
        cache.prune()

    def _read(
        self, sources: list[str], given: Sequence[Path] = (), is_busy: bool = False
    ) -> Iterator[list[Entry]]:
        """The entries of each file, as it is finished. `given` are the folders that the user named."""
        shares: dict[str, float] = {}

        def on_pages(source: str, done: int, total: int) -> None:
            shares[source] = done / total
            doing = say("ocr-progress", file=Path(source).name, done=done, total=total)
            self.progress(doing, sum(shares.values()), len(sources))

        with closing(
            _entries(sources, on_pages, self.meanwhile, is_busy)
        ) as files:  # so that an interrupt stops the workers
            for entries in files:
                shares[entries[0].file] = 1
                if len(sources) > 1:
                    self.progress(say("reading", total=len(sources)), sum(shares.values()), len(sources))
                yield [_under_folders(entry, given) for entry in entries]


def _meant(loaded: Mapping[str, Sequence[Entry]], source: str) -> list[Entry]:
    return parts.chosen(loaded[parts.file_and_choice(source)[0]], source)


def _paired(entries: Sequence[Entry]) -> Sequence[Entry]:
    if len(entries) == 1:
        return entries
    from extract.batch.pairing import pair_bound

    return pair_bound(entries)


def _under_folders(entry: Entry, given: Sequence[Path]) -> Entry:
    """With the confirmations of the folders above its own, which only a batch knows of."""
    if isinstance(entry, Failure) or not entry.path:
        return entry
    result = guarded(entry.source, partial(with_confirmations, entry, files_above(entry.path, given)))
    return replace(result, part=entry.part) if isinstance(result, Failure) else result


def _entries(
    sources: list[str],
    on_pages: Callable[[str, int, int], None],
    meanwhile: Callable[[], None],
    is_busy: bool,
) -> Generator[list[Entry], None, None]:
    documents = list(filter(_is_document, sources))
    apart = documents if len(documents) >= WORTH_WORKERS else list(filter(_may_hang, documents))
    if apart:
        from extract.batch.pool import read_in_workers

        yield from read_in_workers(apart, on_pages, meanwhile, is_busy)
    sent = set(apart)
    yield from (attempt(source, partial(on_pages, source)) for source in sources if source not in sent)


def _is_document(source: str) -> bool:
    """A pipe, such as /dev/stdin, is not: it can be read only once, and only by this process."""
    with suppress(OSError, ValueError):
        path = Path(source)
        return path.suffix.lower() not in DATA_SUFFIXES and path.is_file() and path.parent != Path("/dev")
    return False


def _may_hang(source: str) -> bool:
    """A PDF, a Word file or a long text. As for the readers, the content tells and not the name."""
    with suppress(OSError), Path(source).open("rb") as file:
        head = file.read(1024)
        return b"%PDF-" in head or head.startswith(b"PK") or Path(source).stat().st_size > SHORT_TEXT
    return False
