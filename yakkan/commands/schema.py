"""`yakkan schema`."""

from tariffs.model import Tariff
from yakkan.terminal import emit_json


def command() -> None:
    """Print the JSON Schema of tariff data."""
    schema = Tariff.model_json_schema(mode="serialization")
    emit_json(
        {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "required": ["format_version"]}
    )
