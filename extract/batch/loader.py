"""Loading a batch: list, look in the cache, read, then fill in the general terms."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from extract.batch.attempt import Entry, attempt, guarded, say
from extract.ledger.companions import files_above
from extract.reading import Failure, Reading
from extract.sources import DATA_SUFFIXES, with_confirmations, with_general
from tariffs.errors import InputError
from tariffs.files import MEGABYTE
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
        [entry] = self._read([source])
        if isinstance(entry, Failure):
            raise InputError(entry.message)
        return self._under(entry, self.one(general)) if general else entry

    def all(
        self,
        paths: Sequence[str],
        general: str | None = None,
        *,
        pair: bool = False,
        cache: Path | None = None,
        is_output: Callable[[Path], bool] = lambda path: False,
    ) -> list[Entry]:
        """An entry for each source, in order. Files in folders that are `is_output` are left out."""
        from extract.batch.folders import folders_given, listed

        found = listed(paths, self.tell, is_output)
        sources = list(dict.fromkeys(each for each in (*found, general) if isinstance(each, str)))
        given = folders_given(paths)
        read = self._cached(sources, given, cache) if cache else self._read(sources, given)
        loaded = {each.source: each for each in read}
        entries = [loaded[each] if isinstance(each, str) else each for each in found]
        terms = loaded[general] if general else None
        if isinstance(terms, Failure):
            raise InputError(terms.message)
        # A folder's confirmations file fails every document under it with one message.
        for message in {str(x.message): x.message for x in entries if isinstance(x, Failure)}.values():
            self.tell(message)
        if terms:
            return [self._under(each, terms) if isinstance(each, Reading) else each for each in entries]
        if pair:
            from extract.batch.pairing import pair_all

            return pair_all(entries, self.tell)
        return entries

    def _under(self, reading: Reading, general: Reading) -> Reading:
        from extract.batch.pairing import is_same_issuer

        ours, theirs = reading.tariff, general.tariff
        if ours == theirs:  # the general terms are themselves in the batch
            return reading
        if ours.issuer and theirs.issuer and not is_same_issuer(ours, theirs):
            self.tell(say("other-issuer", file=reading.source, ours=ours.issuer, theirs=theirs.issuer))
        return with_general(reading, general)

    def _cached(self, sources: list[str], given: Sequence[Path], folder: Path) -> Iterator[Entry]:
        from extract.batch.cache import Cache

        cache, documents, known = Cache(folder, given), list(filter(_is_document, sources)), set[str]()
        for done, source in enumerate(documents):
            self.progress(say("looking-in-cache"), done, len(documents))
            if reading := cache.get(source):
                known.add(source)
                yield reading
        if known:
            self.tell(say("cached", unchanged=len(known), extracted=len(documents) - len(known)))
        for entry in self._read([source for source in sources if source not in known], given):
            if isinstance(entry, Reading) and entry.outline:
                cache.put(entry)
            yield entry
        cache.prune()

    def _read(self, sources: list[str], given: Sequence[Path] = ()) -> Iterator[Entry]:
        """In the order in which they are finished. `given` are the folders that the user named."""
        shares: dict[str, float] = {}

        def on_pages(source: str, done: int, total: int) -> None:
            shares[source] = done / total
            doing = say("ocr-progress", file=Path(source).name, done=done, total=total)
            self.progress(doing, sum(shares.values()), len(sources))

        with closing(
            _entries(sources, on_pages, self.meanwhile)
        ) as entries:  # so that an interrupt stops the workers
            for entry in entries:
                shares[entry.source] = 1
                if len(sources) > 1:
                    self.progress(say("reading", total=len(sources)), sum(shares.values()), len(sources))
                yield _under_folders(entry, given)


def _under_folders(entry: Entry, given: Sequence[Path]) -> Entry:
    """With the confirmations of the folders above its own, which only a batch knows of."""
    if isinstance(entry, Failure) or not entry.path:
        return entry
    return guarded(entry.source, partial(with_confirmations, entry, files_above(entry.path, given)))


def _entries(
    sources: list[str], on_pages: Callable[[str, int, int], None], meanwhile: Callable[[], None]
) -> Generator[Entry, None, None]:
    documents = list(filter(_is_document, sources))
    apart = documents if len(documents) >= WORTH_WORKERS else list(filter(_may_hang, documents))
    if apart:
        from extract.batch.pool import read_in_workers

        yield from read_in_workers(apart, on_pages, meanwhile)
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
