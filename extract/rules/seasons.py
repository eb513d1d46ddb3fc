"""The seasons' definitions, the months that the tables apply to, and those left to the general terms."""

from extract.language.documents import general_terms_in
from extract.language.phrases.times import may_be_one_month, others
from extract.language.seasons import is_outside, season_name
from extract.language.words import Unit, Words
from extract.rates.calendar import Calendar
from extract.rates.cues import Period
from extract.rules.neighbours import whole_document
from extract.structure.grid import distinct
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence, words_in
from extract.structure.splitting import grids
from extract.text.passage import Passage

_LONGEST_GAP = 12  # units between a season's name and its months
_NOT_ABOUT_SEASONS = "AVERAGE FUEL FUEL_PRICE ADJUSTED_RATE HOLIDAY WEEKDAY"
_OTHER_RULES = ("adjustment.", "payment.", "proration.")
_OF_SEASONS = "SEASON SEASONS READING_DAY LAST_DAY REGULAR DURATION RATE BASE_RATE"
_OF_A_CLOSURE = (
    "PLAIN HA WO NI NO DE MO AND COMMA STOP_MARK BE DO THAT TERMS FOLLOW REF AMONG MONTH PER_MONTH CHARGE"
    " TABLE BILL APPLY ARISE ISSUER CONTRACT READING NOT ONLY EXCEPT STOP UNUSABLE"
)
_THE_REST = "[THAT REF PLAIN SEASON] WO? EXCEPT | SEASON | OTHERWISE"


def read_calendar(sentences: list[Sentence], root: Clause) -> Calendar:
    calendar = Calendar()
    relevant = [
        each
        for each in sentences
        if not each.in_supplement
        and not each.words.has(_NOT_ABOUT_SEASONS)
        and not any(field.startswith(_OTHER_RULES) for field in each.fields)
    ]
    for sentence in relevant:
        before = sentence.before_in_clause
        lead = before if before and not before.is_full else sentence.lead
        is_under_name = lead and sentence.words.starts("MONTHS") and lead.words.starts("SEASON $")
        passage = (
            Passage.joining([lead.passage, sentence.passage]) if lead and is_under_name else sentence.passage
        )
        words = words_in(passage, sentence.lexicon) if is_under_name else sentence.words
        if taken := _define(passage, words, calendar):
            sentence.claim(sentence.words.all("MONTHS") if is_under_name else taken)
            sentence.explain(_OF_SEASONS)
            sentence.fields.append("months")
            if framed := sentence.words.find("(^ | COMMA) season:SEASON HA? COMMA SEASON HA [MONTHS PERIOD]"):
                sentence.question(framed["season"])  # a definition that holds in one season only
        elif rest := _define_by_the_item_before(sentence, calendar):
            sentence.claim(rest)
            sentence.fields.append("months")
        elif _restates(words, calendar):
            sentence.claim(words.all("MONTHS"))
            sentence.explain(_OF_SEASONS)
    for sentence in whole_document(sentences):
        found = sentence.words.starts(
            "name:CONTRACT_QUANTITY [HA COLON]? COMMA? months:MONTHS [^MONTHS NOT EXCEPT]* $"
        )
        if found and found["name"].text == "最大需要期":
            calendar.peak = Period(
                found["name"].text, found["months"].value, sentence.locate(found["months"])
            )
    for _, grid in grids(root) if sentences else ():
        if any(
            sum(words_in(cell, sentences[0].lexicon).has("SEASON") for cell in distinct(row)) > 1
            for row in grid.rows[:2]
        ):
            for column in range(grid.width):
                head = Passage.joining(distinct(grid.column(column)[:2]))
                _define(head, words_in(head, sentences[0].lexicon), calendar)
    for sentence in relevant:
        if "discount" not in sentence.subjects:
            _read_scope(sentence, calendar)
    for sentence in relevant if not (calendar.applies or calendar.deferred) else ():
        _read_closure(sentence, calendar)
    return calendar


def _define(passage: Passage, words: Words, calendar: Calendar) -> list[Unit]:
    """Either 冬期とは12月から3月まで or 12月から3月までを冬期. Returns the words that it took."""
    monthly = words.starts("month:MONTHS NO [CHARGE EARLY_CHARGE USAGE] [HA GA]")
    if monthly and may_be_one_month(monthly["month"]):
        words = monthly.after
    names, first = words.all("SEASON"), words.first("MONTHS")
    if not (names and first):
        return []
    months_lead = first.start < names[0].start
    rest, taken, used = words, set[int](), list[Unit]()
    for index, (name, following) in enumerate(zip(names, [*names[1:], None], strict=True)):
        before, after = rest.before(name), rest.after(name)
        rest = after
        others_of = before.ends(
            "[THAT SEASON] WO? EXCEPT [^COMMA]{0,6} COMMA? | OTHERWISE [^COMMA]{0,6} COMMA?"
            " | PART NO DURATION? WO"
        ) or (
            after.starts("HA COMMA? (SEASON | THAT EXCEPT)")
            if not following or is_outside(following)
            else None
        )
        is_rest_of = (
            index
            and is_outside(names[index - 1])
            and not before.has("MONTHS")
            and (not following or not after.has("MONTHS"))
        )
        if taken and (others_of or is_rest_of) and not is_outside(name):
            calendar.definitions.setdefault(season_name(name), []).append(
                Period(season_name(name), others(taken), passage.locate(name.start, name.end))
            )
            used += others_of.units if others_of else ()
            continue
        near = before if months_lead else after.before(following) if following else after
        months = near.first("MONTHS")
        if not months or (len(months.value) == 1 and words.after(months).starts("NO RATE")):
            continue  # 4月の適用単価 heads one month's prices
        if is_outside(name):
            used += [months] * (set(months.value) == set(others(taken)))
            continue
        gap = near.after(months) if months_lead else near.before(months)
        is_apart = months_lead and gap.find("APPLY | COMMA THAT | [BE WO] COMMA")
        if not is_apart and len(gap) <= _LONGEST_GAP:
            is_rest = words.after(months).starts("NO? PLAIN? WO? EXCEPT")
            defined = others(set(months.value)) if is_rest else months.value
            calendar.definitions.setdefault(season_name(name), []).append(
                Period(season_name(name), defined, passage.locate(months.start, months.end))
            )
            taken |= {*months.value}
            used += [each for each in near.all("MONTHS") if set(each.value) == set(months.value)]
            used += is_rest.units if is_rest else ()
    return used


def _define_by_the_item_before(sentence: Sentence, calendar: Calendar) -> Words | None:
    """イ 冬期 アに該当しないもの"""
    found = sentence.words.starts(
        "name:SEASON [HA COLON]? COMMA? cited:REF (NI APPLY NOT | EXCEPT NO)"
        " [AMOUNT MONTH WHILE] BE? STOP_MARK? $"
    )
    before = sentence.previous
    if not (found and before and "months" in before.fields and len(before.words.all("MONTHS")) == 1):
        return None
    if (before.clause.marker or "").strip("()") != found["cited"].text.strip("()"):
        return None
    name, months = season_name(found["name"]), others(set(before.words.all("MONTHS")[0].value))
    calendar.definitions.setdefault(name, []).append(Period(name, months, sentence.locate(found["name"])))
    return found.units


def _restates(words: Words, calendar: Calendar) -> bool:
    """その他期は冬期以外(4月から11月まで), where those are indeed the months outside 冬期."""
    found = words.starts("(SEASON HA? COMMA?)? outside:SEASON [^MONTHS]* (months:MONTHS [^MONTHS]*)? $")
    if not found or not is_outside(found["outside"]):
        return False
    rest = calendar.resolve(Period(season_name(found["outside"])), [])[0].months
    return not found.get("months") or set(found["months"].value) == set(rest or ())


def _read_scope(sentence: Sentence, calendar: Calendar) -> None:
    """The months that the tables apply to, and those left to the general terms, in one sentence or two."""
    words = sentence.words
    if not words.has("MONTHS SEASON EXCEPT OTHERWISE") or words.find("USAGE NI REGARDLESS"):
        return
    named = general_terms_in(sentence.text, words)
    general = words.find("general:GENERAL_RATES .{0,3} [DE FOLLOW APPLY]")
    other = named.unit if named else general["general"] if general else None
    is_split = False
    if (
        other
        and words.after(other).has("CHARGE TABLE APPLY FOLLOW DE GENERAL_RATES")
        and (not words.after(other).has("OBLIGATION DUE_DATE READING_DAY") or words.after(other).has("TABLE"))
    ):
        limbs = [
            limb.units
            for limb in words.before(other).matches("[^COMMA]+")
            if limb.units.find(f"MONTHS | {_THE_REST}")
        ]
        is_split = len(limbs) > 1
        last = words.after(words.before(limbs[-1][0])[-1]) if is_split else words
        if deferred := _period(sentence, last, calendar):
            calendar.is_by_name_alone = not named and (calendar.is_by_name_alone or not calendar.deferred)
            calendar.deferred = deferred
            sentence.explain(_OF_SEASONS)
            sentence.explain("GENERAL_RATES LIKEWISE")
            sentence.claim(*words.matches("[TERMS TABLE] NI REGARDLESS"))
            sentence.fields.append("deferred_months")
        if not is_split:
            return
        words = words.before(limbs[-1][0])
    applies = (sentence.headings[-3:] + words).find(
        "[CHARGE TABLE TERMS CONTRACT REF] [HA WO] .* APPLY | APPLY [PLAIN MONTH APPLY] | APPLY STOP_MARK $"
    )
    months, names = words.all("MONTHS"), {season_name(name) for name in words.all("SEASON")}
    if (
        (is_split or applies)
        and len(months) == 1
        and len(months[0].value) != 1
        and len(names) <= 1
        and not words.has("BAND NOT OPERATION")
    ):
        calendar.applies = calendar.applies or Period(
            min(names, default=None), months[0].value, sentence.locate(months[0])
        )
        if set(calendar.applies.months or ()) == set(months[0].value):
            sentence.claim(months, words.after(months[0]).first("ONLY"))
            sentence.explain(_OF_SEASONS)
            sentence.fields.append("months")


def _read_closure(sentence: Sentence, calendar: Calendar) -> None:
    """融雪期間以外は供給しません, or 融雪期間に限り供給します: the tables are for those months."""
    words = sentence.words
    when = words.first("SEASON MONTHS")
    if (
        not when
        or len(words.all("SEASON MONTHS")) > 1
        or not sentence.is_full
        or sentence.subjects - {"payment"}
    ):
        return
    rest = words.after(when)
    is_of_it_all = rest.has("CHARGE TABLE") or any(unit.text in ("供給", "閉栓") for unit in words)
    also = words.find("BASIC (WO INCLUDE (?!NOT) | MO) | (METER WO)? END COMMA BASIC")
    other = (unit for unit in words.without(_OF_A_CLOSURE) if not (also and unit in also.units))
    if not is_of_it_all or any(unit is not when for unit in other):
        return
    is_only = bool(rest.starts("[WHILE AMONG NI DE NO]{0,3} ONLY")) and not words.has("NOT EXCEPT")
    denial = words.ends("(verb:[BILL APPLY ARISE DO PLAIN] NOT | STOP | UNUSABLE) BE? STOP_MARK")
    verb = denial.get("verb") if denial else None
    is_closed = denial and not words.has("ONLY") and not (verb and verb.is_("PLAIN") and verb.text != "供給")
    period = Period(season_name(when)) if when.is_("SEASON") else Period(None, when.value)
    months = set(calendar.resolve(period, [period, Period()])[0].months or ())
    if months and (is_only or is_closed) and len(words.all("EXCEPT")) == bool(rest.starts("WO? EXCEPT")):
        is_open = is_only or words.has("EXCEPT")
        closed = others(months) if is_open else tuple(months)
        calendar.applies = calendar.applies or Period(None, others(set(closed)), sentence.locate(when))
        if set(calendar.applies.months or ()).isdisjoint(closed):
            sentence.claim(words)
            sentence.fields.append("months")


def _period(sentence: Sentence, words: Words, calendar: Calendar) -> Period | None:
    """The months that a deferring sentence is about; with none named, all that have no table."""
    months, name = words.first("MONTHS"), words.first("SEASON")
    if months and len(months.value) != 1:
        is_rest = words.after(months).starts("NO? PLAIN? WO? EXCEPT")
        sentence.claim(months, is_rest)
        return Period(None, others(set(months.value)) if is_rest else months.value, sentence.locate(months))
    if name:
        return Period(
            None, calendar.resolve(Period(season_name(name)), [])[0].months or None, sentence.locate(name)
        )
    rest = words.find("([THAT REF PLAIN] WO? EXCEPT | OTHERWISE) (NO? [WHILE MONTH PERIOD READING] | HA)")
    sentence.claim(rest.units) if rest else None
    return Period(at=sentence.locate()) if rest else None
