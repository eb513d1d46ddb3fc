"""A corrections file can turn a plain table into any business, wheeling or LP tariff."""

import hashlib
import json

import pytest

from extract.sources import load
from tariffs import paths
from tests.business import DATA, business, leaves

PLAIN = """業務用契約
2024年4月1日実施
汐見ガス株式会社
別表 料金表(税込)
基本料金 1か月につき 1,100.00円
基準単位料金 1立方メートルにつき 165.00円
"""


def corrected(folder, entries):
    document = folder / "tariff.txt"
    document.write_bytes(PLAIN.encode())
    file = {
        "format_version": 1,
        "document_sha256": hashlib.sha256(PLAIN.encode()).hexdigest(),
        "corrections": [{"field": field, "value": value, "reason": "原本と照合"} for field, value in entries],
    }
    (folder / "tariff.corrections.yaml").write_text(json.dumps(file, ensure_ascii=False), "utf-8")
    return load(str(document)).tariff


@pytest.mark.parametrize("name", DATA)
def test_every_field_can_be_set_whole_and_alone(tmp_path, name):
    tariff = corrected(tmp_path, [*DATA[name].items(), *leaves(DATA[name])])
    expected = business(name, {"cover_date": "2024-04-01"})
    assert tariff.model_dump(exclude={"provenance"}) == expected.model_dump(exclude={"provenance"})


def test_a_component_is_built_field_by_field(tmp_path):
    fields = {"name": "設備料金", "quantity": "usage", "over": "5", "up_to": "9", "price.incl": "3,300円"}
    tariff = corrected(tmp_path, [(f"components.0.{field}", value) for field, value in fields.items()])
    [component] = tariff.components
    assert (component.over, component.up_to, component.price.incl) == (5, 9, 3300)
    assert tariff.provenance.origin("components.0.price.incl") == "corrected"


def test_limits_on_another_quantity_settle_a_table_without_limits(tmp_path):
    band = "plans.0.seasons.0.bands.0"
    entries = [(f"{band}.limits_missing", True), (f"{band}.limits", [{"quantity": "倍率", "at_least": 600}])]
    assert paths.look_up(corrected(tmp_path, entries).model_dump(), f"{band}.limits_missing") is False
