"""A folder of tariff data that is kept up to date. Only tariff data is replaced, and nothing is removed."""

import csv
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from extract.export.forms import Form, as_file, say
from extract.export.naming import file_stems
from extract.export.staleness import data_differences, is_current_in_version_1, table_differences
from extract.reading import Reading
from tariffs import rate_table, stored
from tariffs.errors import InputError
from tariffs.io.files import MAX_DATA_BYTES, decode, read_bytes, write_atomically
from tariffs.messages import Message
from tariffs.model import Tariff

_HEADER = ",".join(rate_table.COLUMNS) + "\n"


@dataclass(slots=True)
class Outcome:
    differences: list[Message] = field(default_factory=list)  # how the folder is out of date
    refusals: list[Message] = field(default_factory=list)  # files that were not written
    notes: list[Message] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Folder:
    path: Path
    form: Form

    def holds(self, file: Path) -> bool:
        """Whether a file is of the kind, and in the place, that this folder's own are."""
        return file.suffix == f".{self.form}" and file.parent.resolve() == self.path.resolve()

    def write(self, readings: Sequence[Reading], *, is_whole: bool) -> Outcome:
        """`is_whole` says that every source was read, so any other data in the folder is left over."""
        outcome, targets, written = Outcome(), self._targets(readings), 0
        inputs = _inputs(readings)
        for path, tariff in targets.items():
            content = as_file(tariff, self.form)
            if _is_current(path, content):
                continue
            try:
                if path.exists() and _identity(path) in inputs:
                    raise InputError(say("is-input", file=path))
                if os.path.lexists(path) and self._existing(path) is None:
                    raise InputError(say("in-the-way", file=path))
                write_atomically(path, content)
                written += 1
            except InputError as error:
                outcome.refusals.append(error.message)
        if is_whole and (left := [path.name for path in self._left_over(targets, inputs)]):
            outcome.notes.append(say("others-kept", folder=self.path, count=len(left), example=left[0]))
        if unchanged_or_written := len(targets) - len(outcome.refusals):
            unchanged = unchanged_or_written - written
            outcome.notes.append(say("written", folder=self.path, written=written, unchanged=unchanged))
        return outcome

    def check(self, readings: Sequence[Reading], *, is_whole: bool) -> Outcome:
        targets = self._targets(readings)
        differences = [each for path, tariff in targets.items() for each in self._differences(path, tariff)]
        if is_whole:
            differences += [
                say("left-over", file=path) for path in self._left_over(targets, _inputs(readings))
            ]
        verdict = say("out-of-date" if differences else "up-to-date", folder=self.path)
        return Outcome(differences, notes=[verdict] if differences or is_whole else [])

    def _targets(self, readings: Sequence[Reading]) -> dict[Path, Tariff]:
        if self.path.exists() and not self.path.is_dir():
            raise InputError(say("not-a-folder", folder=self.path))
        named = zip(file_stems(readings), readings, strict=True)
        return {self.path / f"{stem}.{self.form}": reading.tariff for stem, reading in named}

    def _differences(self, path: Path, tariff: Tariff) -> list[Message]:
        if _is_current(path, as_file(tariff, self.form)):
            return []
        if not os.path.lexists(path):
            return [say("missing", file=path)]
        try:
            match self._existing(path):
                case Tariff() as old if is_current_in_version_1(old, tariff):
                    return []
                case Tariff() as old:
                    return [say("differs", file=path), *data_differences(old, tariff)]
                case str() as table:
                    return [say("differs", file=path), *table_differences(table, tariff)]
        except csv.Error:
            pass
        return [say("not-data", file=path)]

    def _existing(self, path: Path) -> Tariff | str | None:
        """The tariff or the rate table in a file; None if it holds anything else."""
        try:
            text = decode(read_bytes(path, MAX_DATA_BYTES), path) if path.is_file() else ""
            if self.form == "csv":
                return text if text.startswith(_HEADER) else None
            return stored.loads(text, Tariff, path)
        except InputError:
            return None

    def _left_over(self, targets: dict[Path, Tariff], inputs: set[tuple[int, int]]) -> Iterator[Path]:
        wanted = inputs | {_identity(path) for path in targets if path.exists()}
        for path in sorted(self.path.glob(f"*.{self.form}")):
            if path.is_file() and _identity(path) not in wanted and self._existing(path) is not None:
                yield path


def _is_current(path: Path, content: bytes) -> bool:
    """Git on Windows changes line ends, which makes no data stale."""
    try:
        return path.is_file() and read_bytes(path, 2 * len(content)).replace(b"\r\n", b"\n") == content
    except InputError:
        return False


def _inputs(readings: Sequence[Reading]) -> set[tuple[int, int]]:
    sources = (source for reading in readings for source in (reading, reading.general))
    return {_identity(each.path) for each in sources if each and each.path and each.path.exists()}


def _identity(path: Path) -> tuple[int, int]:
    """The same for every spelling of a path, and for a link to it."""
    status = path.stat()
    return status.st_dev, status.st_ino
