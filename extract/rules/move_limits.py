"""Limits on the move of an LP price: a dead band within which the rates stand, and a cap that it stops at."""

from dataclasses import dataclass
from decimal import Decimal

from extract.language.words import Match, Unit, Words
from extract.ledger.record import Record
from extract.rules.moves import (
    ASIDE,
    LARGEST_AMOUNT,
    MOVES,
    OF_A_MOVE,
    STANDS,
    Moves,
    claim,
    sides_in,
    term_in,
    unfolded,
)
from extract.structure.sentence import Sentence
from tariffs.index_model import Measure

BAND, _CAP = "adjustment.dead_band", "adjustment.move_cap"
_BASIS = f"[PER_TON PER_M3]? (SLASH KILOGRAM)? {ASIDE}?"
_LIMIT = (
    f"size:[YEN PERCENT] {_BASIS} [WO NI NO]? edge:[BELOW UP_TO AT_LEAST OVER CAP UNTIL DEAD_BAND]"
    " (?!NO? FRACTIONS | [HA WO] WAY | [PART PORTION AMOUNT] | NO [PART PORTION AMOUNT] [HA WO] WAY)"
)
_NAMED = f"edge:[DEAD_BAND CAP] [^YEN COMMA STOP_MARK]{{0,3}} COMMA? [^YEN COMMA]{{0,7}} size:YEN {_BASIS}"
_RANGE = (
    f"low:YEN {_BASIS} [AT_LEAST FROM] COMMA?"
    f" [PLUS ADD]? high:YEN {_BASIS} [UP_TO UNTIL]? NO? [CAP SPAN_WORD]?"
)
_MOVES_THEN = (
    "[ADJUST ADJUSTMENT ADD_OR_SUBTRACT CHANGE DIFFERENCE FORMULA ADD SUBTRACT ROUNDING WAY UNIT PER]"
)
_EXCESS = (
    "(YEN WO)? OVER [PART PORTION AMOUNT] | BLOCK | [DIFFERENCE CHANGE] (FROM YEN WO SUBTRACT | MINUS YEN)"
)
_DENIED = "ONLY? (DE? HA? NOT | REPLACE)"  # 超えた部分だけでなく
_OTHER_MEASURE = "OTHER_MONTH MONTHS SEASON CARRY DURATION CUSTOMER READOUT FORMER"


def read_move_limits(about: list[Sentence], moves: Moves, record: Record) -> None:
    """A limit that is not understood is reported, so that it is not taken for one on the price."""
    limits = [_Limits(each, unfolded(each.words), moves, record) for each in about]
    for each in limits:  # its ends may be cited above it
        each.read_range()
    for each in limits:
        each.read()


@dataclass
class _Limits:
    sentence: Sentence
    words: Words
    moves: Moves
    record: Record

    def read(self) -> None:
        words = self.words
        self._read_ends_again()
        self._read_floor()
        self._read_by_its_name()
        is_of_a_move = self._goes_on or words.has(f"{MOVES} ADJUST BASE_PRICE FUEL_PRICE AVERAGE DEAD_BAND")
        if not is_of_a_move or words.has("BASIC QUANTITY"):
            return
        self._read_inclusion()
        limits = words.matches(_LIMIT) or words.matches(_NAMED)
        for found, following in zip(limits, [*limits[1:], None], strict=False):
            if self._is_open(found["size"]) and self._is_a_move(found["size"]):
                own = words[found.span[1] : following.span[0] if following else None]
                if own.ends("OR [^YEN]*") and not own.find(
                    f"{STANDS} | {_MOVES_THEN}"
                ):  # two conditions share what follows
                    own = own.until("OR") + words[limits[-1].span[1] :].since("IF")
                if words.has(_OTHER_MEASURE) or not (
                    self._read_cap(found, own) or self._read_band(found, own)
                ):
                    self._reject(found["size"])
        if (
            self._goes_on
            or f"{BAND}.size" in self.sentence.fields
            or words.find("[DIFFERENCE CHANGE] [GA HA WO NO MINUS] [^BASE_PRICE]* YEN")
        ):
            self._read_excess()
            self._read_inclusion()
            for unit in words.all("YEN") if self._goes_on or words.has("RELATION CAP") else ():
                if (unit.value or 0) > LARGEST_AMOUNT and self._is_a_move(unit):
                    self._reject(unit)

    @property
    def _base(self) -> Decimal | None:
        return self.record.values.get("adjustment.base_price")

    @property
    def _goes_on(self) -> bool:
        """From the sentence that gave the band."""
        before = self.sentence.previous
        return bool(before and f"{BAND}.size" in before.fields)

    def _is_open(self, unit: Unit) -> bool:
        figure = self.sentence.figure(unit)
        return bool(figure and self.record.is_open(figure))

    def _is_a_move(self, size: Unit) -> bool:
        """And no price, which is of the order of the base price."""
        if size.is_("PERCENT"):
            return self.words.before(size).has(f"{MOVES} BASE_PRICE") and (size.value or 0) < 1
        is_a_price = self._base and (size.value or 0) * self.moves.scale > self._base / 2
        return not is_a_price or bool(self.words.before(size).ends(f"[{MOVES}] [^FUEL_PRICE AVERAGE]*"))

    def _reject(self, unit: Unit) -> None:
        if figure := self.sentence.figure(unit):
            self.record.reject(figure, "adjustment")

    def _size(self, found: Match) -> tuple[Measure, Decimal] | None:
        size = found["size"]
        lead = self.words.before(size)
        if not size.value:
            return None
        if size.is_("PERCENT"):
            is_of_the_base = self._base and lead.has("BASE_PRICE") and not lead.has("ADJUSTMENT")
            return ("change", (self._base * size.value).normalize() + 0) if is_of_the_base else None
        other = self.record.values.get(f"{BAND}.of") if self._goes_on else None
        return self.moves.size(abs(size.value), lead, found.units, other)

    def _put(self, path: str, found: Match, size: tuple[Measure, Decimal], said_of: Words) -> None:
        sentence, record, unit = self.sentence, self.record, found["size"]
        record.take(f"{path}.size", sentence, unit, size[1])
        record.state(f"{path}.of", size[0], sentence, unit)
        sides = sides_in(said_of)
        side = sides.pop() if len(sides) == 1 else None
        if f"{path}.side" not in record.values:
            record.put(f"{path}.side", side, sentence.locate() if side else None)
        elif side and record.values[f"{path}.side"] not in (None, side):  # each side in a sentence of its own
            record.values[f"{path}.side"] = None
            record.places.pop(f"{path}.side", None)
        claim(sentence, [*found.units, *said_of.all("RELATION PICK ADD SUBTRACT"), *self.words.all("IF")])
        sentence.claim(*self.words.matches("IF NI? ONLY | THAT? CAP (NI ARISE)?"))
        sentence.explain(f"{OF_A_MOVE} DEAD_BAND")

    def _read_cap(self, found: Match, then: Words) -> bool:
        """30円を限度とし, 上限は30円, or 30円を超えるときは30円とし."""
        edge, unit = found["edge"], found["size"]
        is_named = edge.is_("CAP") and (found.units.has("WO") or edge.start < unit.start)
        again = then.since("IF").find(f"again:YEN {_BASIS} ([BE DEEM] | [WO NI DE] CAP)")
        is_held = edge.is_("OVER AT_LEAST") and again and again["again"].value == unit.value
        size = self._size(found)
        if not (is_named or is_held) or not size or self.words.has("NOT") or not found.before.has(MOVES):
            return False
        if size[0] == "change" and self.record.values.get(f"{BAND}.excess_only"):
            return False  # it may be of the whole move, or of the part that counts
        self._put(_CAP, found, size, self.words.before(unit))
        if again and is_held:
            self.record.dismiss(self.sentence, again["again"], "repeated")
        return True

    def _read_band(self, found: Match, own: Words) -> bool:
        sentence, record, edge = self.sentence, self.record, found["edge"]
        size = self._size(found)
        then = own.after(first) if (first := own.first("IF")) and not own.before(first).find(STANDS) else own
        stands = then.until("STOP_MARK").find(STANDS) or (
            found.before.find(STANDS) if sentence.headers else None
        )
        zeros = [unit for each in then.matches(STANDS) for unit in each.units.all("YEN NUM")]
        if edge.is_("AT_LEAST OVER"):
            whole = then.find(f"({_EXCESS}) {_DENIED}")
            is_limited = (whole.after if whole else then).has("CAP NOT")
            is_band = then.find(_MOVES_THEN) and not (stands or is_limited)
        else:
            is_band = (stands or self.words.has("DEAD_BAND")) and not any(each.value for each in zeros)
        if not is_band or not size:
            return False
        condition = found.before.since("STOP_MARK IF") + found.units + own.until("IF COMMA MONTH HA")
        withheld = Words(stands.units.all("ADD SUBTRACT") if stands else ())  # 値下げはしません
        is_for_both = then.has("ADD") and then.has("SUBTRACT")
        self._put(
            BAND, found, size, condition.since("DIVIDE MULTIPLY") + (Words() if is_for_both else withheld)
        )
        inclusive = not edge.is_("BELOW AT_LEAST")
        record.state(f"{BAND}.inclusive", inclusive, sentence, edge)
        term = term_in(found.before)
        if term and not term.is_("DIFFERENCE") and self.moves.change == "change":
            rounded = "above.amount_rounding" if size[0] == "amount" else "change_rounding"
            at = record.places.get(f"adjustment.{rounded}")
            if at and (size[0] == "change" or (at.page or 0, at.line or 0) <= _line_of(sentence)):
                record.put(f"{BAND}.after_rounding", True)
        sentence.claim(stands, *then.matches(STANDS))
        self._read_excess()
        for zero in zeros:
            record.dismiss(sentence, zero, "condition")
        return True

    def _read_excess(self) -> None:
        """Only what is beyond the band counts."""
        sentence, record = self.sentence, self.record
        size, excess = record.values.get(f"{BAND}.size"), self.words.find(_EXCESS)
        figures = excess.units.all("YEN") if excess else []
        if excess and not figures and _is_over_the_base(excess):
            return
        if size and excess and all(size in (x.value, (x.value or 0) * self.moves.scale) for x in figures):
            denied = excess.after.starts(_DENIED)
            record.state(f"{BAND}.excess_only", not denied, sentence, *excess.units)
            sentence.claim(denied)
            sentence.explain("ONLY")
            for unit in figures:
                record.dismiss(sentence, unit, "repeated")

    def _read_inclusion(self) -> None:
        """(2,000円以下の部分を含みます) says again that the whole move counts."""
        values = self.record.values
        for found in self.words.matches("OPEN size:YEN [^OPEN CLOSE YEN NOT]* INCLUDE STOP_MARK? CLOSE"):
            is_of_the_end = not found.units.has("PART PORTION")
            agrees = (
                self.words.before(found["size"]).has("UP_TO AT_LEAST CAP")
                if is_of_the_end
                else not values.get(f"{BAND}.excess_only")
            )
            if agrees and (found["size"].value or 0) * self.moves.scale == values.get(f"{BAND}.size"):
                self.sentence.claim(found)
                self.record.dismiss(self.sentence, found["size"], "repeated")

    def _read_ends_again(self) -> None:
        """The prices at the ends of a band that was read, as the conditions for moving the rates."""
        size, base = self.record.values.get(f"{BAND}.size"), self._base
        if not (size and base and self.record.values.get(f"{BAND}.inclusive")) or self.words.has(
            "CAP FLOOR NOT"
        ):
            return
        for found in self.words.matches("end:YEN WO edge:[OVER BELOW] (part:[PART PORTION AMOUNT] | IF)"):
            if (found["end"].value or 0) * self.moves.scale == base + (
                size if found["edge"].is_("OVER") else -size
            ):
                self.sentence.claim(found)
                self.record.dismiss(self.sentence, found["end"], "repeated")
                if found.get("part"):
                    self.record.state(f"{BAND}.excess_only", True, self.sentence, *found.units)

    def _read_by_its_name(self) -> None:
        """What happens within a band that was read (据置幅), and outside it."""
        words, sentence = self.words, self.sentence
        if f"{BAND}.size" not in self.record.values or words.has(f"FIGURE {_OTHER_MEASURE}"):
            return
        if within := words.find(f"DEAD_BAND NO? AMONG [^IF NOT]{{0,2}} IF HA COMMA? ({STANDS})"):
            sentence.claim(within)
            sentence.explain(OF_A_MOVE)
        elif outside := words.find("DEAD_BAND WO [PLAIN OVER] IF HA COMMA? (only:([PLAIN OVER] PART ONLY))?"):
            sentence.claim(outside)
            if outside.get("only"):
                self.record.state(f"{BAND}.excess_only", True, sentence, *outside.group("only"))

    def read_range(self) -> None:
        """A band given by the prices at its ends, or by the moves."""
        found, base, scale = self.words.find(_RANGE), self._base, self.moves.scale
        stands = found.after.find(f"{STANDS} | DEAD_BAND BE") if found else None
        if not (found and stands and base and found["low"].value and found["high"].value):
            return
        low, high = found["low"].value, found["high"].value
        measured: tuple[Measure, Decimal] | None = None
        if low == -high or (low == high and found.before.ends("[MINUS SUBTRACT]")):
            measured = self.moves.size(high, found.before, found.units, None)
            self.sentence.claim(found.before[-1:])
        elif 0 < high * scale - base == base - low * scale:
            measured = "change", high * scale - base
        if measured and not self.words.has(_OTHER_MEASURE):
            self.record.take(f"{BAND}.size", self.sentence, found["high"], measured[1])
            self.record.put(f"{BAND}.of", measured[0])
            self.record.state(f"{BAND}.inclusive", True, self.sentence, *found.units)
            self.record.dismiss(self.sentence, found["low"], "repeated")
            self.sentence.claim(stands, self.words.all("IF"))
            for again in self.words.matches("[PLAIN PLUS_MINUS EACH] size:YEN (NO CAP)?"):
                if (again["size"].value or 0) * scale == measured[1]:
                    self.sentence.claim(again)
                    self.record.dismiss(self.sentence, again["size"], "repeated")
            self.sentence.explain(OF_A_MOVE)
            for zero in stands.units.all("YEN"):
                if not zero.value:
                    self.record.dismiss(self.sentence, zero, "condition")

    def _read_floor(self) -> None:
        """A floor on the price is a cap on its fall."""
        words, base = self.words, self._base
        found = words.find(
            f"low:YEN {_BASIS} [WO NI]? [BELOW UP_TO] NO? [IF MONTH] HA? COMMA? ([FUEL_PRICE AVERAGE] WO)?"
            f" again:YEN {_BASIS} [BE DEEM]"
        ) or words.find(f"FLOOR [HA WO COLON]? COMMA? PER_TON? low:YEN | again:YEN {_BASIS} WO FLOOR")
        figures = found.units.all("YEN") if found else []
        price = (figures[0].value or 0) * self.moves.scale if figures else 0
        is_of_the_price = words.has("FUEL_PRICE AVERAGE") and not words.has(_OTHER_MEASURE)
        is_one = len({each.value for each in figures}) == 1
        if found and base and is_one and is_of_the_price and base / 4 < price < base:
            self.record.take(f"{_CAP}.size", self.sentence, figures[0], base - price)
            self.record.state(f"{_CAP}.of", "change", self.sentence, *found.units)
            self.record.state(f"{_CAP}.side", "below", self.sentence, *found.units)
            self.record.dismiss(self.sentence, figures[-1], "repeated")
            self.sentence.explain(OF_A_MOVE)


def _is_over_the_base(excess: Match) -> bool:
    """基準価格を5,000円以上上回ったときは、上回った額: the verb is said of the whole move."""
    verb = excess.units.first("OVER")
    earlier = [each for each in excess.before.all("OVER") if verb and each.text == verb.text]
    return bool(earlier) and not excess.before.before(earlier[-1]).ends(
        f"([YEN PERCENT] {_BASIS} | THAT | CAP) WO?"
    )


def _line_of(sentence: Sentence) -> tuple[int, int]:
    at = sentence.locate()
    return at.page or 0, at.line or 0
