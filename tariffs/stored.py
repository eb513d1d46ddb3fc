"""The YAML and JSON forms of versioned files: tariff data, corrections and waivers."""

import io
import json
import re
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ValidationError

from tariffs.causes import of_validation, of_yaml
from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.io.files import MAX_DATA_BYTES, decode, read_bytes, say
from tariffs.io.yaml_lists import Dumper
from tariffs.model import Tariff
from tariffs.versions import version_of

MAX_DEPTH = 20
MAX_VALUES = 400_000

M = TypeVar("M", bound=BaseModel)

_Parser = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_Emitter = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_NULLS = ("", "~", "null", "Null", "NULL")
_NO_KEY = object()
# JSON is read by the YAML parser, which wants these escaped.
_NOT_PLAIN_IN_YAML = re.compile(r"[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")
# JSON escapes a character outside the basic plane as two surrogates, and YAML as one code point.
_ESCAPE = re.compile(
    r"\\u(?P<high>d[89ab][\da-f]{2})\\u(?P<low>d[c-f][\da-f]{2})|\\\\", re.IGNORECASE | re.ASCII
)
_KEY = r"^[ \u3000]*(?:-[ \u3000]+)?[a-z_][a-z_\d]*"
_SLIPS = {
    "colon": re.compile(rf"{_KEY}[ \u3000]*：", re.MULTILINE),
    "space": re.compile(rf"^ *-?\u3000[ \u3000-]*[a-z_\d]+:|{_KEY}:\u3000", re.MULTILINE),
    "dash": re.compile(r"^ *[－ー―‐−・][ \u3000]*[a-z_\d]+:", re.MULTILINE),
    "tab": re.compile(r"^ *\t[ \t-]*[a-z_\d]+:", re.MULTILINE),
    "gap": re.compile(rf"{_KEY}:\S", re.MULTILINE),
}


def load(path: Path, model: type[M]) -> M:
    return loads(decode(read_bytes(path, MAX_DATA_BYTES), path), model, path)


def loads(text: str, model: type[M], path: Path) -> M:
    is_json = text.lstrip().startswith("{")
    try:
        return _model(_parse(_ESCAPE.sub(_one_escape, text) if is_json else text, path), model, path)
    except InputError as error:
        raise (_mistyped(text, path) or error) from None


def _mistyped(text: str, path: Path) -> InputError | None:
    """In a file that is refused, what a Japanese keyboard or a word processor is likely to have put there."""
    for slip, pattern in _SLIPS.items():
        if found := pattern.search(text):
            return InputError(say(f"typed-{slip}", file=path, line=text.count("\n", 0, found.end()) + 1))
    return None


def _model(data: object, model: type[M], path: Path) -> M:
    known = [str(version) for version in get_args(model.model_fields["format_version"].annotation)]
    if not isinstance(data, dict) or "format_version" not in data:
        raise InputError(say("no-version", file=path, latest=known[-1]))
    if data["format_version"] not in known:
        raise InputError(say("newer-version", file=path, version=data["format_version"], known=known))
    return validate(data | {"format_version": int(data["format_version"])}, model, path)


def _one_escape(found: re.Match[str]) -> str:
    if not found["high"]:
        return found[0]
    character = bytes.fromhex(found["high"] + found["low"]).decode("utf-16-be")
    return f"\\U{ord(character):08x}"


def _mend_dates(data: Any, error: ValidationError) -> bool:
    """Reads the dates that were refused for being 2024/4/1 or 令和6年4月1日. False if none was."""
    is_mended = False
    for each in error.errors():
        if (
            each["type"].startswith("date_")
            and isinstance(each["input"], str)
            and (day := parse_date(each["input"]))
        ):
            with suppress(LookupError, TypeError):
                reduce(getitem, each["loc"][:-1], data)[each["loc"][-1]] = day
                is_mended = True
    return is_mended


def validate(data: object, model: type[M], path: Path) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        if _mend_dates(data, error):
            return validate(data, model, path)
        first = error.errors()[0]
        field = ".".join(map(str, first["loc"]))
        raise InputError(say("invalid", file=path, field=field, cause=of_validation(first))) from None


def as_data(model: BaseModel) -> dict[str, Any]:
    """Plain data, with the version first and every field that holds its default left out."""
    data = model.model_dump(mode="json", exclude_defaults=True, exclude={"format_version"})
    return {"format_version": version_of(model) if isinstance(model, Tariff) else 1} | data


def to_json(model: BaseModel) -> str:
    text = json.dumps(as_data(model), ensure_ascii=False, indent=2)
    return _NOT_PLAIN_IN_YAML.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def to_yaml(model: BaseModel) -> str:
    """libyaml writes the same text sooner, unless that holds a character beyond U+FFFF or half of one."""
    node = Dumper(io.StringIO(), sort_keys=False).represent_data(as_data(model))
    with suppress(UnicodeEncodeError):
        if "\\U" not in (text := yaml.serialize(node, None, _Emitter, allow_unicode=True, width=10_000)):
            return text
    return yaml.serialize(node, None, Dumper, allow_unicode=True, width=10_000)


def _parse(text: str, path: Path) -> object:
    """Build data from parser events, so that limits hold and every scalar keeps its digits as written."""
    root: list[object] = []
    open_nodes: list[Any] = [root]
    key: object = _NO_KEY
    try:
        for count, event in enumerate(yaml.parse(text, _Parser)):
            line = event.start_mark.line + 1 if event.start_mark else 1
            if isinstance(event, yaml.CollectionEndEvent):
                open_nodes.pop()
            if not isinstance(event, yaml.NodeEvent):
                continue
            if count > MAX_VALUES:
                raise InputError(say("too-many", file=path, limit=MAX_VALUES))
            if len(open_nodes) > MAX_DEPTH:
                raise InputError(say("too-deep", file=path, limit=MAX_DEPTH, line=line))
            parent = open_nodes[-1]
            is_key = isinstance(parent, dict) and key is _NO_KEY
            is_complex_key = is_key and not isinstance(event, yaml.ScalarEvent)
            if isinstance(event, yaml.AliasEvent) or is_complex_key or (parent is root and root):
                raise InputError(say("alias", file=path, line=line))
            value = _value(event)
            if is_key:
                if value in parent:
                    raise InputError(say("duplicate-key", file=path, key=value, line=line))
                key = value
            elif isinstance(parent, dict):
                parent[key], key = value, _NO_KEY
            else:
                parent.append(value)
            if isinstance(event, yaml.CollectionStartEvent):
                open_nodes.append(value)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = of_yaml(error)
        raise InputError(say("syntax", file=path, line=mark.line + 1 if mark else 1, cause=cause)) from None
    return root[0] if root else None


def _value(event: yaml.NodeEvent) -> object:
    if isinstance(event, yaml.ScalarEvent):
        return None if not event.style and event.value in _NULLS else event.value
    return {} if isinstance(event, yaml.MappingStartEvent) else []
