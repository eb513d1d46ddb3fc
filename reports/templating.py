"""Templates in which every printed value goes through `escaping.written`, so none can forget to escape."""

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context

from reports.compiled import COMPILED
from reports.escaping import written
from tariffs.messages import Lang


def new_environment(lang: Lang) -> Environment:
    return Environment(
        loader=PackageLoader("reports"),
        autoescape=True,
        # Asking for the context keeps Jinja from applying it to constants while it compiles.
        finalize=pass_context(lambda _, value: written(value, lang)),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=COMPILED,
    )
