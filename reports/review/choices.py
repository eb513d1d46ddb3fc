"""What a person may say of an item or a figure, in plain words. Each choice sets at most one field."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from extract.reading import Reading
from reports import labels
from reports.review.answers import Answers, UnfinishedError
from reports.review.fields import Field, fields_of
from reports.review.queue import Item
from reports.review.words import say
from tariffs import paths
from tariffs.messages import Message
from tariffs.model import FUELS, Tariff
from tariffs.naming import field_name, value_at
from tariffs.provenance import Unread
from tariffs.wording import say as say_field

Group = Literal[
    "figure", "confirm", "aside", "accept", "edition", "rounding", "cap", "discount", "fee", "other"
]

# Offered although the tariff has no value for them.
_OFTEN_MISSED = ("payment", "tax.rate", "usage_step")
_NAMED_LISTS = ("discounts", "components")
_UNNAMED_DISCOUNT, _UNNAMED_FEE = "割引", "加算額"
_FEES: dict[str, dict[str, object]] = {
    "everyone": {"part": "extra"},
    "basic": {"part": "basic"},
    "asked": {"optional": True},
    "usage": {"quantity": "usage"},
    "minimum": {"part": "minimum"},
}


@dataclass(frozen=True, slots=True)
class Choice:
    key: str
    group: Group
    label: Message
    field: str | None = None
    inputs: tuple[str, ...] = ()
    value: Callable[[Answers], object] = lambda _: None


def choices_for_item(item: Item, reading: Reading) -> list[Choice]:
    tariff, entry = reading.own or reading.tariff, item.open
    if item.is_inherited or reading.path is None:
        return []
    if item.is_stale:
        return [_plain("edition")] if reading.outline else []
    if entry is None or (isinstance(entry, Unread) and entry.reason == "unsupported"):
        return [_plain("accept"), *choices_for_figure(item.result.fields, reading)]
    if not (reading.outline or entry.sentence):  # only a document takes corrections
        return []
    if item.field:
        own = [
            x for field in fields_of(tariff) if _is_in(field, [item.field]) for x in _settings(field, tariff)
        ]
        is_amount = (
            isinstance(entry, Unread) and entry.reason == "damaged" and not item.field.startswith("plans")
        )
        return [*(_for_whole(each, item.field, tariff) for each in own), *[_plain("aside")] * is_amount]
    return [_plain("confirm" if entry.sentence else "aside"), *_rules(tariff, reading.tariff)]


def choices_for_figure(fields: Sequence[str], reading: Reading) -> list[Choice]:
    """To correct what was read."""
    tariff = reading.own or reading.tariff
    own = [each for each in fields_of(tariff) if _is_in(each, fields) and _was_read(each)]
    return [x for field in own for x in _settings(field, tariff)] if reading.outline and reading.path else []


def _was_read(field: Field) -> bool:
    is_key = field.path.endswith(".month")  # it says which window this is
    return not (field.value is None or field.value is False or field.value == [] or is_key)


def _is_in(field: Field, outer: Sequence[str]) -> bool:
    return any(paths.within(field.path, each) for each in outer)


def _plain(group: Group) -> Choice:
    return Choice(group, group, say(f"group-{group}"))


def _for_whole(choice: Choice, whole: str, tariff: Tariff) -> Choice:
    """What is unread about a field is settled by a value for that field, and not for a part of it."""
    if not choice.field or choice.field == whole:
        return choice
    rest = choice.field.removeprefix(whole)

    def value(answers: Answers) -> object:
        data = {"whole": paths.look_up(tariff.model_dump(mode="json", exclude_defaults=True), whole)}
        paths.assign(data, f"whole{rest}", choice.value(answers))
        return data["whole"]

    return replace(choice, field=whole, value=value)


def _settings(field: Field, tariff: Tariff, group: Group = "figure") -> Iterator[Choice]:
    path, name = field.path, field_name(tariff, field.path)
    if field.sort == "option":
        for option in field.options:
            words = {True: "yes", False: "no"}.get(option, f"is-{option}")  # type: ignore[call-overload]
            label = say("is", name=name, value=say_field(words) if say_field.has(words) else option)
            yield Choice(f"{path}={option}", group, label, path, (), partial(_constant, option))
    elif field.sort == "branch":
        for tax in ("factor", "none"):
            label = say(f"branch-{tax}", name=name)
            yield Choice(f"{path}={tax}", group, label, path, ("amount",), partial(_branch, path, tax))
    elif field.sort == "weights":
        yield Choice(path, group, say("weights"), path, FUELS, _weights)
    else:
        now = say("now", name=name, value=labels.value(tariff, path)) if field.value is not None else name
        yield Choice(path, group, now, path, (field.sort,), getattr(Answers, field.sort))


def _rules(tariff: Tariff, with_general: Tariff) -> Iterator[Choice]:
    for field in sorted(fields_of(tariff), key=lambda each: each.path != "charge_rounding"):
        outer, _, name = field.path.rpartition(".")
        is_in_force = not outer or outer == "part_roundings" or value_at(with_general, outer) is not None
        group: Group = "rounding" if field.sort == "rounding" else "cap" if name == "cap" else "other"
        is_figure = field.sort in ("amount", "percent", "count", "months") and ".windows." not in field.path
        is_likely = value_at(with_general, field.path) not in (None, []) or _is_in(field, _OFTEN_MISSED)
        if is_in_force if group != "other" else is_figure and is_likely:
            steady = _by_name(field.path, tariff)
            yield from (replace(each, field=steady) for each in _settings(field, tariff, group))
    for is_automatic, who in ((False, "asked"), (True, "everyone")):
        for size, inputs in (
            ("rate", ("percent",)),
            ("amount", ("amount", "side")),
            ("per_m3", ("amount", "side")),
        ):
            label = say(f"discount-{size}", who=say(f"discount-{who}"))
            asked, value = (*inputs, "name", "cap", "months"), partial(_discount, size, is_automatic)
            yield Choice(f"discount-{size}-{who}", "discount", label, f"discounts.{paths.NEW}", asked, value)
    for kind, fixed in _FEES.items():
        asked = ("amount", "side", "name", "months")
        yield Choice(
            f"fee-{kind}", "fee", say(f"fee-{kind}"), f"components.{paths.NEW}", asked, partial(_fee, fixed)
        )


def _by_name(path: str, tariff: Tariff) -> str:
    """Undoing an earlier decision may move a discount or a fee up its list."""
    listed, _, rest = path.partition(".")
    if listed not in _NAMED_LISTS:
        return path
    index, _, rest = rest.partition(".")
    names = [paths.by_name(each.name) for each in getattr(tariff, listed)]
    name = names[int(index)]
    is_usable = names.count(name) == 1 and name not in ("", paths.NEW) and not name.isdecimal()
    return f"{listed}.{name}.{rest}" if is_usable else path


def _constant(value: object, _: Answers) -> object:
    return value


def _branch(path: str, tax: str, answers: Answers) -> object:
    return {"sign": "-" if path.endswith("below") else "+", "coefficient": answers.amount(), "tax": tax}


def _weights(answers: Answers) -> object:
    if not (given := [fuel for fuel in FUELS if answers.has(fuel)]):
        raise UnfinishedError(say("needed", input=say("weights")))
    return [{"fuel": fuel, "weight": answers.amount(fuel)} for fuel in given]


def _discount(size: str, is_automatic: bool, answers: Answers) -> object:
    figure: dict[str, object] = {size: answers.percent() if size == "rate" else answers.amount()}
    rule: dict[str, object] = {"name": answers.name(_UNNAMED_DISCOUNT)}
    rule |= {"seasons": [{"months": answers.months()} | figure]} if answers.has("months") else figure
    rule |= {} if size == "rate" else {"side": answers.side()}
    rule |= {"cap": answers.amount("cap")} if answers.has("cap") else {}
    return rule | ({"automatic": True} if is_automatic else {})


def _fee(fixed: dict[str, object], answers: Answers) -> object:
    rule = {"name": answers.name(_UNNAMED_FEE), "price": {answers.side(): answers.amount()}, **fixed}
    return rule | ({"months": answers.months()} if answers.has("months") else {})
