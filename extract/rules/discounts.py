"""Discounts (割引): each one's name, size, cap, rounding and base."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from extract.ledger.record import Record
from extract.months import SEASON, find_months
from extract.rules.roundings import Phrase
from extract.statements import Statement, nearness
from extract.text.normalise import tidy
from extract.text.passage import Figure, Mention
from extract.vocabulary import is_incidental, sides_in

_ABOUT = re.compile(r"割り?引|値引|(?<![日\d役分])割(?![戻増合りら])")
_SUFFIX = re.compile(r"割引|値引き?|(?<![日\d役分])割(?![戻増合りら引])")
_CHUNK = re.compile(r"[^、。()「」【】<>:|=×+\-%円■□●○◆◇※]{0,16}$")
_RUNNING_WORDS = re.compile(
    r"[一-龥ァ-ヶー\d](?![ごお][一-龥])[ぁ-ん]+[一-龥ァ-ヶー]|^[はをにのがとで](?![ぁ-ん])|[のはをにがるたずでと]$|[こそ]の|から"
)
_NOUN = re.compile(r"(?:[一-龥ァ-ヶーA-Za-z・]|(?<=[一-龥])[ごお](?=[一-龥]))*$")
_GENERIC = re.compile(
    r"(?:各|当該|本|料金|ガス料金|適用|当社|上記|下記|場合|月額?|定率|定額|複数|各種|制度|額|率|割引|・|\d)*"
)
_COLUMN = re.compile(
    r"割引(?:率|金?額|単価|上限|限度|内容|の)|上限|限度|^率$|条件|対象|機器|につき|備考|値引き?額|税[込抜]"
)
_CAP_BEFORE = re.compile(r"(?:上限|限度|最大|最高)[^%。]{0,30}$")
_CAP_AFTER = re.compile(
    r"(?:/月)?(?:\([^()]*\))?(?:を(?:最高)?(?:上限|限度|上回|超え|こえ)|が(?:上限|限度)|まで|で(?:打ち?止め|頭打ち)|と?の(?:うち、?)?(?:いずれか)?(?:低|小さ|少な)|をもって.{0,6}(?:上限|限度)"
    r"|の範囲内|を限りに|以上の(?:月|場合|とき))"
)
_AT_ZERO = re.compile(
    r"(?:(?<![\d.])0㎥|使用量[がの]?(?:0(?![\d.])|ゼロ|ない)|ご?使用(?:量|実績)?[のが]?(?:ない|なかった|無い)|(?:お使いにならな|使[わ用][しさ]?れ?な)(?:かった|い)).{0,60}(?:ません|[しじわか]ない|対象外|除[きく]|なし|0円|この限りで)"
    r"|(?:適用除外|対象外).{0,12}(?<![\d.])0㎥|使用量[がの]零.{0,20}(?:ない|ません|除[きく])"
    r"|使用(?:量)?[がの]あ(?:った|る)(?:月|期間|場合)に(?:限|のみ)|使用量が0㎥を超える(?:月|期間|場合)"
)
_NO_USAGE = re.compile(
    r"(?<![\d.])0㎥(?!から|~|を[超こ])|ゼロ|零|まったく|全く|(?:使用|使い)[^、。]{0,6}(?:ない|なかった|無)(?:月|場合|期間|とき)"
)
_UNADJUSTED = re.compile(
    r"調整(?:を(?:行う|する|加える|反映する))?前|基準単位料金(?:で|により|を用いて)(?:算定|計算)した|調整額?を(?:除|含まない|含みません|加減する前|加える前|行う前)|調整額[はに].{0,10}(?:対象外|含めません|含みません|対象としません)"
)
_ADJUSTED = re.compile(r"調整(?:後|した|済|単位料金|額?を(?:含|反映|加|行った))")
_ILLUSTRATION = re.compile(r"早見|目安|計算例|試算")
_EVEN_THEN = re.compile(r"[でに月合き]も|かかわらず")
_EXCLUSIVE = re.compile(
    r"(?:併用|重複|重ねて|同時に)[^。]{0,12}(?:ません|ない|不可)|いずれか(?:1つ|一つ|ひとつ|一方)"
)
# Not "浴室乾燥機をお使いのすべてのお客さま", where the words before it set a condition.
_FOR_EVERYONE = re.compile(
    r"^(?!.*(?:場合|とき|申し?込|希望|でき|ただけ|ません))"
    r"(?:.*(?:、|(?:契約|約款|規程|プラン)の))?(?:すべて|全て)の(?:お客[さ様]ま?|使用者|契約者)(?:に|の料金)"
)
_CONDITIONS = (
    ("at_zero_usage", False, _AT_ZERO),
    ("base", "unadjusted", _UNADJUSTED),
    ("exclusive", True, _EXCLUSIVE),
    ("automatic", True, _FOR_EVERYONE),
)
_OF_A_PART = re.compile(
    r"(?<!と)(?<!及び)(?<!および)(?<!\+)(?:基本|従量|単位)料金(?:の|に|×|から)(?!合計|加え|使用量|従量)"
)
_SOMETHING_ELSE = re.compile(r"料(?!金)|費|増し|加[算え]|上乗せ|申し受け|いただ|最低")
_NOT_A_RATE = re.compile(r"割引(?:金?額|単価)|値引(?!き?[前後])|上限|限度")
_CONDITIONAL = re.compile(r"場合|とき|希望|申|お客|対象|契約|使用|設置|限り|条件|方")


@dataclass
class _Discounts:
    record: Record
    found: dict[str, Statement] = field(default_factory=dict)  # by name, with the statement that sizes it

    def path(self, name: str) -> str:
        return f"discounts.{list(self.found).index(name)}"

    def concerned(self, statement: Statement) -> list[str]:
        """Those that a statement names, or else the ones sized nearest to it."""
        named = [name for name in self.found if name != "割引" and name in statement.text]
        if longest := [name for name in named if not any(name != other and name in other for other in named)]:
            return longest
        ranks = {name: nearness(sizing.clause, statement.clause) for name, sizing in self.found.items()}
        return [name for name, rank in ranks.items() if rank == max(ranks.values())]


def read_discounts(
    statements: list[Statement], phrases: list[Phrase], prices: set[Figure], record: Record
) -> None:
    """`prices` are figures that their context makes rates; a discount's table may hold some."""
    about = [
        each
        for previous, each in zip([None, *statements], statements, strict=False)
        if (_ABOUT.search(each.text + each.headings) or _refers_back(each, previous))
        and not each.is_about_subsidy
    ]
    discounts = _Discounts(record)
    caps: list[
        tuple[Statement, Mention, str | None, str | None]
    ] = []  # with the name given, and the last sized
    for index, statement in enumerate(about):
        for mention in statement.mentions:
            is_rate = mention.figure in prices and not (
                _NOT_A_RATE.search(mention.before[-30:]) or _CAP_AFTER.match(mention.after)
            )
            is_other = not _ABOUT.search(statement.text) and _SOMETHING_ELSE.search(statement.text)
            if (
                is_rate
                or is_other
                or mention.figure.value == 0
                or is_incidental(mention)
                or not record.is_open(mention.figure)
            ):
                continue
            name = _name(statement, mention)
            if mention.figure.kind != "percent" and _is_cap(mention):
                caps.append((statement, mention, name, next(reversed(discounts.found), None)))
            elif (
                _ABOUT.search(statement.text)
                or mention.figure.kind == "percent"
                or statement.in_table
                or len(statement.text) < 30
            ):
                _size(discounts, name or _name_nearby(about, index), statement, mention)
    take_turns = len({latest for _, _, _, latest in caps}) > 1  # each discount is followed by its own cap
    for statement, mention, named, latest in caps:
        name = named or (latest if take_turns else None)
        for each in [name] if name in discounts.found else discounts.concerned(statement):
            record.bind(f"{discounts.path(each)}.cap", mention.figure)
            _side(discounts.path(each), mention, record)
    for phrase in phrases:
        for name in discounts.concerned(phrase.statement) if phrase.subject == "discount" else ():
            record.put(f"{discounts.path(name)}.rounding", phrase.rounding, phrase.at)
    for statement in about:
        _conditions(discounts, statement)
    if list(discounts.found) == ["割引"] and not any(_CONDITIONAL.search(each.text) for each in about):
        # Every bill may be meant to get it, and the calculator applies a discount only when asked.
        record.flag("rule", "rates", [discounts.found["割引"].passage.locate()], kind="discount")


def _refers_back(statement: Statement, previous: Statement | None) -> bool:
    return bool(previous and statement.text.startswith(("前項の額", "その額")) and "割引額" in previous.text)


def _is_cap(mention: Mention) -> bool:
    lead = re.split(r"\d円(?!未満)", mention.before)[-1]
    repeats = re.search(
        r"(?:(?:上回る|超える|以上の)(?:場合|とき|月)に?は|(?:上回れ|超えれ)ば)、?$", mention.before[-12:]
    )
    return bool(_CAP_BEFORE.search(lead[-40:]) or _CAP_AFTER.match(mention.after) or repeats)


@lru_cache(64)
def _names_in(text: str) -> list[str]:
    names = []
    for suffix in _SUFFIX.finditer(text):
        before = text[max(0, suffix.start() - 16) : suffix.start()]
        chunk = found[0] if (found := _CHUNK.search(before)) else ""
        is_heading = text == chunk + suffix[0] and not re.search("[のはをにがとでるた]", chunk)
        is_set_off = is_heading or before.endswith(f"「{chunk}")
        if (chunk == before and suffix.start() > 16) or (_RUNNING_WORDS.search(chunk) and not is_set_off):
            after_particle = re.split(
                r"(?<=[一-龥ァ-ヶーるた])(?:には?|は|を|として|の|が|と)(?=[ぁ-ん]{3})", chunk
            )
            noun = _NOUN.search(chunk)
            is_in_kana = len(after_particle) > 1 and not _RUNNING_WORDS.search(after_particle[-1])
            chunk = after_particle[-1] if is_in_kana else noun[0] if noun else ""
        if not _GENERIC.fullmatch(chunk):
            names.append(re.sub(r"^(?:割引制度|割引)(?=.)", "", chunk) + suffix[0])
    return names


def _name(statement: Statement, mention: Mention) -> str | None:
    labels = [cell for cell in statement.headers if not _COLUMN.search(cell.text) and len(cell.text) <= 24]
    named = [cell for cell in statement.headers if _names_in(cell.text) and len(cell.text) <= 24]
    if cells := named or labels:
        return tidy(cells[0].printed())
    spans = [span for span in statement.passage.spans if span.paragraph is mention.figure.paragraph]
    own = spans[0].paragraph.text[spans[0].start : mention.figure.start] if spans else ""
    names = _names_in(own) or _names_in(mention.before) or _names_in(re.split("[、。]", mention.after)[0])[:1]
    return names[-1] if names else None


def _name_nearby(about: list[Statement], index: int) -> str:
    """From a heading above, or from an earlier sentence of the same clause."""
    clause = about[index].clause
    earlier = [each.text for each in about[max(0, index - 6) : index] if each.clause is clause]
    beside = [each.text for each in about[max(0, index - 1) : index] if each.clause.parent is clause.parent]
    for text in (clause.heading, *reversed(earlier), *(each.heading for each in clause.lineage()), *beside):
        if names := _names_in(text):
            return names[-1]
    return "割引"


def _size(discounts: _Discounts, name: str, statement: Statement, mention: Mention) -> None:
    record = discounts.record
    if name == "割引" and set(discounts.found) - {name}:  # which of the named ones it sizes is not known
        record.reject(mention.figure, "discount")
        return
    statement.understood = True
    discounts.found.setdefault(name, statement)
    path = discounts.path(name)
    record.put(f"{path}.name", name)
    per_m3 = re.search(
        r"㎥(?:につき|当た?り|あたり)[^%円]{0,6}$|/㎥\)?$", mention.before[-16:]
    ) or mention.after.startswith("/㎥")
    # As in 料金に0.03を乗じ.
    is_factor = mention.figure.kind == "bare" and (mention.figure.value or 1) < 1 and not per_m3
    kind = "rate" if mention.figure.kind == "percent" or is_factor else "per_m3" if per_m3 else "amount"
    if any(f"{path}.{other}" in record.values for other in ("rate", "per_m3", "amount") if other != kind):
        record.reject(mention.figure, "discount")
        return
    record.bind(f"{path}.{kind}", mention.figure)
    if kind != "rate":
        _side(path, mention, record)
    months = find_months(statement.text)
    is_seasonal = SEASON.search(statement.text.replace(name, "")) or (months and len(months.months) > 1)
    if is_seasonal:
        record.flag("rule", "discount", [mention.figure.locate()], kind="discount")


def _side(path: str, mention: Mention, record: Record) -> None:
    trailer = re.match(r"\([^()]*\)", mention.after)
    if sides := sides_in(trailer[0] if trailer else mention.before[-12:]):
        record.put(f"{path}.side", sides[-1])


def _conditions(discounts: _Discounts, statement: Statement) -> None:
    if _ILLUSTRATION.search(statement.text + statement.headings):
        return
    for name, value, pattern in _CONDITIONS:
        if found := pattern.search(statement.text):
            statement.understood = True
            for each in discounts.concerned(statement):
                discounts.record.put(
                    f"{discounts.path(each)}.{name}", value, statement.passage.locate(*found.span())
                )
            for mention in statement.mentions:
                if mention.figure.value == 0:
                    discounts.record.set_aside(mention.figure, "condition")
    if discounts.found and _is_unclear(statement):
        discounts.record.flag("rule", "discount", [statement.passage.locate()], kind="discount")


def _is_unclear(statement: Statement) -> bool:
    """It speaks of zero usage, or of what the rate is taken of, in words that were not understood."""
    text = statement.text
    if _NO_USAGE.search(text) and not (_AT_ZERO.search(text) or _EVEN_THEN.search(text)):
        return True
    if not re.search("割引率|%", text) or statement.in_table:
        return False
    names_a_stage = re.search("調整|基準単位料金", text) and not (
        _UNADJUSTED.search(text) or _ADJUSTED.search(text)
    )
    return bool(names_a_stage or (_OF_A_PART.search(text) and "合計" not in text))
