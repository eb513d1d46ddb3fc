"""One walk through the outline, giving every figure that may be a price its context."""

import re
from dataclasses import replace

from extract.rates.context import Context, Meaning, Survey
from extract.rates.cues import cues_in
from extract.rates.prose import note_limits, price_mentions, scan
from extract.rates.tables import TableReader
from extract.rates.widths import settle_widths
from extract.structure.grid import Grid
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence
from extract.structure.splitting import split
from extract.text.passage import Paragraph, Passage

_BAND_NAME = re.compile(r"料金表[A-Z]|(?<![A-Z])[A-Z](?:料金|群|表|:|を|は(?=、?\d))|(?<=を)[A-Z](?=[、と])")


def survey_of(root: Clause, occasional: list[Sentence]) -> Survey:
    """What stands in the `occasional` sentences is no price, and gives no band its limits."""
    survey = Survey()
    _walk(root, Meaning(), survey, [], {span.paragraph for each in occasional for span in each.passage.spans})
    figures = {mention.figure for each in occasional for mention in each.mentions}
    survey.sightings = [each for each in survey.sightings if each.figure not in figures]
    settle_widths(survey)
    return survey


def _walk(
    clause: Clause, outer: Meaning, survey: Survey, tables: list[TableReader], foreign: set[Paragraph]
) -> None:
    if not _has_figures(clause):
        return
    context = Context(outer)
    for index, part in enumerate(clause.parts):
        if isinstance(part, Passage):
            for sentence in split(part):
                _read(sentence, context, clause, survey)
            if index == 0:
                context.heading_size = len(context)
        elif isinstance(part, Grid):
            if all(cell.spans[0].paragraph in foreign for cell in part.cells()):
                continue
            table = TableReader(part, context.meaning, clause, survey)
            if tables:
                table.continue_from(tables.pop())
            table.read()
            tables.append(table)
            context.end_table()
        else:
            stands_apart = part.style in ("schedule", "supplement")
            _walk(
                part,
                Meaning() if stands_apart else replace(context.meaning, per=None),
                survey,
                tables,
                foreign,
            )
            context.priced()


def _has_figures(clause: Clause) -> bool:
    return any(
        each.text.mentions or "㎥" in each.text.text or any(isinstance(p, Grid) for p in each.parts)
        for each in clause.walk()
    )


def _read(sentence: Passage, context: Context, clause: Clause, survey: Survey) -> None:
    if price_mentions(sentence):
        scan(sentence, context, clause, survey)
        return
    cuts = _between_bands(sentence.text)
    for start, end in zip([0, *cuts], [*cuts, None], strict=True):
        cues = cues_in(sentence.cut(start, end))
        context.push(cues)
        note_limits(cues, context, survey)


def _between_bands(text: str) -> list[int]:
    """Where one band's words end and the next one's begin, in a sentence that gives several bands' limits."""
    names = list(_BAND_NAME.finditer(text))
    if len(names) < 2 or text.count("㎥") + text.count("これを超") < 2:
        return []
    if text.index("㎥") > names[0].start():
        return [name.start() for name in names[1:]]
    return [name.end() for name in names[:-1]]
