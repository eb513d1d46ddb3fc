"""Adding an item to a list of a YAML text, or taking one out, with every other character left as it is.

A round trip through a YAML library would lay out a person's file anew. The parser's marks say where to cut.
"""

import json
from collections.abc import Callable, Mapping
from typing import Any

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode


class UneditableError(Exception):
    """The text is laid out in a way in which the edit would change something else."""


def items_of(text: str, key: str) -> list[Any]:
    """With every scalar as it is written."""
    try:
        if isinstance(items := _data(text).get(key, []), list):
            return items
    except (yaml.YAMLError, AttributeError, RecursionError):
        pass
    raise UneditableError


def with_item(text: str, key: str, item: Mapping[str, object]) -> str:
    added = yaml.load(_flow(item), yaml.BaseLoader)
    return _checked(text, key, [*items_of(text, key), added], lambda root: _added(text, root, key, item))


def without_item(text: str, key: str, index: int) -> str:
    rest = [each for at, each in enumerate(items_of(text, key)) if at != index]
    return _checked(text, key, rest, lambda root: _removed(text, root, key, index))


def block(item: Mapping[str, object]) -> list[str]:
    """The lines of one item of a list."""
    return yaml.dump([item], Dumper=Dumper, allow_unicode=True, sort_keys=False, width=10_000).splitlines()


class Dumper(yaml.SafeDumper):
    """Block style, but a list of numbers (months, a box) stays on one line."""

    def ignore_aliases(self, data: object) -> bool:
        return True


def _represent_list(dumper: Dumper, items: list[object]) -> Node:
    flat = all(isinstance(item, int | float) for item in items)
    return dumper.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=flat)


def _represent_text(dumper: Dumper, text: str) -> Node:
    # Only double quotes keep the line breaks that YAML knows besides the newline.
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style=None if text.isprintable() else '"')


Dumper.add_representer(list, _represent_list)
Dumper.add_representer(str, _represent_text)


def _data(text: str) -> Any:
    return yaml.load(text, yaml.BaseLoader)


def _flow(item: object) -> str:
    text = json.dumps(item, ensure_ascii=False, default=str)
    return "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in text)


def _checked(text: str, key: str, items: list[Any], edit: Callable[[Any], str]) -> str:
    try:
        edited = edit(yaml.compose(text, yaml.BaseLoader))
        if _data(edited) == _data(text) | {key: items}:
            return edited
    except (yaml.YAMLError, IndexError, StopIteration):
        pass
    raise UneditableError


def _added(text: str, root: MappingNode, key: str, item: Mapping[str, object]) -> str:
    listed = next((value for name, value in root.value if name.value == key), None)
    if listed is None and root.flow_style:
        return _spliced(text, root.value[-1][1].end_mark.index, f', "{key}": [{_flow(item)}]')
    if listed is None:
        return _below(text, root, [f"{key}:", *block(item)], root.start_mark.column)
    if not (listed.value or root.flow_style):
        start, end = len(text[: listed.start_mark.index].rstrip(" ")), listed.end_mark.index
        grown = _below(text, listed, block(item), root.start_mark.column)
        return grown[:start] + grown[end:]
    if not listed.flow_style:
        return _below(
            text, listed, block(item), text.rfind("-", 0, _start(listed.value[0])) - _line(text, listed)
        )
    if not listed.value:
        return _spliced(text, listed.end_mark.index - 1, _flow(item))
    return _spliced(text, listed.value[-1].end_mark.index, f", {_flow(item)}")


def _removed(text: str, root: MappingNode, key: str, index: int) -> str:
    name, listed = next(pair for pair in root.value if pair[0].value == key)
    items: list[Node] = listed.value
    if listed.flow_style:
        start = items[index - 1].end_mark.index if index else _start(items[0])
        end = _start(items[1]) if not index and items[1:] else items[index].end_mark.index
        return text[:start] + text[end:]
    start = text.rfind("\n", 0, text.rfind("-", 0, _start(items[index]))) + 1
    edited = text[:start] + text[_line_end(text, items[index]) :]
    return edited if items[1:] else _spliced(edited, text.index(":", name.end_mark.index) + 1, " []")


def _start(node: Node) -> int:
    return int(node.start_mark.index)


def _line(text: str, listed: SequenceNode) -> int:
    """Where the line of its first dash begins."""
    return text.rfind("\n", 0, text.rfind("-", 0, _start(listed.value[0]))) + 1


def _line_end(text: str, node: Node) -> int:
    """Just past the last line that holds any of it. The end of a block itself takes in the comments below."""
    while not isinstance(node, ScalarNode) and not getattr(node, "flow_style", True):
        node = node.value[-1][1] if isinstance(node, MappingNode) else node.value[-1]
    last = len(text[: node.end_mark.index].rstrip())
    return text.find("\n", last) + 1 or len(text)


def _below(text: str, node: Node, lines: list[str], indent: int) -> str:
    at, ending = _line_end(text, node), "\r\n" if "\r\n" in text else "\n"
    opening = "" if text[:at].endswith("\n") else ending
    return _spliced(text, at, opening + "".join(" " * indent + line + ending for line in lines))


def _spliced(text: str, at: int, new: str) -> str:
    return text[:at] + new + text[at:]
