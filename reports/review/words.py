"""The review page's own words, and the library's messages as a person at a form should read them."""

import re
from dataclasses import replace

from tariffs.errors import InputError
from tariffs.messages import Catalogue, Lang, Message

say = Catalogue("reports/review")

_FLAG = re.compile(r"--([a-z]+(?:-[a-z]+)*)(?: (?:[A-Z][A-Z0-9=]+|first)\b)?")


class StaleError(InputError):
    """The page that sent a form no longer shows what the files hold."""


def without_flags(message: Message, lang: Lang) -> str:
    """With the label of the form's field wherever it names a flag or an argument."""

    def label(name: str, otherwise: str) -> str:
        key = f"input-{name.replace('-', '_')}"
        return say("quoted", text=say(key)).render(lang) if say.has(key) else otherwise

    if isinstance(name := message.arguments.get("name"), str):
        message = replace(message, arguments={**message.arguments, "name": label(name, name)})
    return _FLAG.sub(lambda flag: label(flag[1], flag[0]), message.render(lang))
