"""The holidays (休日) on which a deadline does not fall."""

from collections.abc import Iterator
from datetime import date, timedelta

from extract.language.phrases.times import Point, Span, spans_in
from extract.language.words import Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence
from tariffs import custom

_LEAP_YEAR = 2000
_DAYS = "WEEKDAY NAMED_DAYS FESTIVAL"
# 行政機関の休日に関する法律 第1条第1項, which municipal ordinances follow.
_OFFICE_DATES = ("12-29", "12-30", "12-31", "01-01", "01-02", "01-03")


def read_holidays(sentences: list[Sentence], record: Record) -> None:
    """From the sentence that names them, and the items that it announces."""
    done: set[Sentence] = set()
    for sentence in sentences:
        is_about = sentence.words.has("HOLIDAY DUE_DATE DEADLINE EARLY_PERIOD WORKDAY") or sentence.headings[
            -3:
        ].has("HOLIDAY")
        if sentence in done or not is_about:
            continue
        listing = [sentence]
        if sentence.words.find("BELOW_REF | NEXT_DAY WO? BE") or not sentence.is_full:
            while (item := listing[-1].following) and (item.words.has(_DAYS) or _dates(item.words)):
                listing.append(item)
        if any(each.words.has(_DAYS) or _dates(each.words) for each in listing) and any(
            each.words.has("HOLIDAY WEEKDAY") for each in listing
        ):
            done.update(listing)
            _read([each for each in listing if each is sentence or each.words.has(f"{_DAYS} MONTHS")], record)


def _read(listing: list[Sentence], record: Record) -> None:
    words = sum((each.words for each in listing), Words())
    kinds = {unit.value for unit in words.all("WEEKDAY")}
    by_statute = kinds & {"bank", "office"}
    dates = {*_dates(words), *(day for unit in words.all("NAMED_DAYS") for day in unit.value.split())}
    dates |= {
        *(custom.BANK_HOLIDAYS.dates if "bank" in kinds else ()),
        *(_OFFICE_DATES if "office" in kinds else ()),
    }
    holidays = {
        "saturdays": bool(by_statute or kinds & {"saturdays", "weekend"}),
        "sundays": bool(by_statute or kinds & {"sundays", "weekend"}),
        "national": bool(by_statute or "national" in kinds),
        "dates": sorted(dates),
    }
    record.state("payment.holidays", holidays, listing[0], *listing[0].words.all(f"HOLIDAY {_DAYS}")[:1])
    for sentence in listing:
        sentence.explain(f"{_DAYS} HOLIDAY MONTHS WORKDAY OTHERWISE")
        sentence.claim(
            *sentence.words.matches("MONTHS (NO | [AND COMMA] THIS_MONTH?) DAYS | NUMBER SLASH NUMBER")
        )
        sentence.claim(
            *sentence.words.matches(
                "REF DAY? WO EXCEPT | UNTIL? WO? EXCEPT DAY WO WORKDAY | THAT NO? DAY DE NOT DAY"
                " | (THAT NI)? ARISE NOT [DAY NEXT_DAY] | WORKDAY DE NOT"
            )
        )
        if counted := sentence.words.find("MONTHS FROM DAYS") or (
            None if dates else sentence.words.find("FESTIVAL")
        ):
            sentence.doubt(*counted.units)


def _dates(words: Words) -> list[str]:
    return [day for span in _spans(words) for day in _days(span)]


def _spans(words: Words) -> Iterator[Span]:
    """1月4日, 12月29日から1月3日, 12/31~1/3. A day with no month has that of the one before."""
    yield from (unit.value for unit in spans_in(words))
    for found in words.matches("months:MONTHS ([AND COMMA TO] THIS_MONTH? DAYS)+"):
        month = spans_in(found.units)[-1].value.last.month
        yield from (Span(*[Point(month, unit.value)] * 2) for unit in found.units.all("DAYS"))
    for found in words.matches("NUMBER SLASH NUMBER (FROM NUMBER SLASH NUMBER)?"):
        numbers = [int(unit.value or 0) for unit in found.units.all("NUMBER")]
        yield Span(Point(numbers[0], numbers[1]), Point(numbers[-2], numbers[-1]))


def _days(span: Span) -> list[str]:
    try:
        start, end = (date(_LEAP_YEAR, point.month, point.day or 0) for point in span)
    except ValueError:
        return []
    length = ((end if end >= start else date(_LEAP_YEAR + 1, end.month, min(end.day, 28))) - start).days
    return [f"{start + timedelta(days=n):%m-%d}" for n in range(length + 1)]
