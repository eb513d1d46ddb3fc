"""The fields of a tariff that a person can give a value, found from the model's own types."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from pydantic import BaseModel

from reports.labels import SHARES
from tariffs.model import Branch, Price, Tariff, Weight
from tariffs.rounding import Rounding

Sort = Literal["amount", "percent", "count", "date", "months", "rounding", "weights", "branch", "option"]

_OF_TYPE: dict[object, Sort] = {
    Decimal: "amount",
    int: "count",
    date: "date",
    Rounding: "rounding",
    bool: "option",
}


class Field(NamedTuple):
    path: str
    sort: Sort
    value: Any
    options: tuple[object, ...] = ()


def fields_of(tariff: Tariff) -> list[Field]:
    """Those that have a value, and those that could be given one by themselves."""
    return [
        field
        for name, kind in _kinds(Tariff).items()
        if name not in ("format_version", "provenance")
        for field in _walk(kind, getattr(tariff, name), name)
    ]


def _walk(kind: Any, value: Any, path: str) -> Iterator[Field]:
    if sort := _OF_TYPE.get(kind):
        is_share = sort == "amount" and path.rpartition(".")[2] in SHARES
        yield Field(path, "percent" if is_share else sort, value, (True, False) * (kind is bool))
    elif get_origin(kind) is Literal:
        yield Field(path, "option", value, get_args(kind))
    elif get_origin(kind) is list:
        inner = _bare(get_args(kind)[0])
        if path.endswith("months") or inner is Weight:
            yield Field(path, "weights" if inner is Weight else "months", value)
        for index, each in enumerate(value or () if inner is not int else ()):
            yield from _walk(inner, each, f"{path}.{index}")
    elif kind is Branch and value is None:
        yield Field(path, "branch", None)
    elif isinstance(kind, type) and issubclass(kind, BaseModel):
        required = [name for name, each in kind.model_fields.items() if each.is_required()]
        for name, inner in _kinds(kind).items():
            if value is not None or kind is Price or required in ([], [name]):
                yield from _walk(inner, getattr(value, name, None), f"{path}.{name}")


@cache
def _kinds(model: type[BaseModel]) -> dict[str, Any]:
    return {name: _bare(each.annotation) for name, each in model.model_fields.items()}


def _bare(kind: Any) -> Any:
    """Without its constraints, and without None."""
    if get_origin(kind) is Annotated:
        return _bare(get_args(kind)[0])
    if get_origin(kind) in (Union, UnionType):
        return _bare(next(each for each in get_args(kind) if each is not NoneType))
    return kind
