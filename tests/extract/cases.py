"""A frame for short test tariffs, and their rates in a compact form."""

from textwrap import dedent

import yakkan
from tariffs.rate_table import rows
from tests.documents import read

COVER = "ガス小売供給約款\n2023年4月1日実施\nためし野ガス株式会社\n"
TABLE = """
別表 料金表(税込)
| 料金表 | 使用量 | 基本料金 | 基準単位料金 |
| A | 20㎥まで | 700円 | 200円 |
| B | 20㎥超 | 1,100円 | 180円 |
"""


def tariff_of(body):
    return read(COVER + dedent(body)).tariff


def with_table(clauses):
    return tariff_of(dedent(clauses) + TABLE)


def rates(tariff):
    """Each row as in the CSV, without its empty end."""
    return [",".join(row).rstrip(",") for row in rows(tariff)]


def bill(tariff, usage=10, day="2023-06-10", **flags):
    """At the base rates. With TABLE, the charge is 700 + 200 × 10 = 2,700."""
    return yakkan.bill(tariff, usage, day, base_rates=True, **flags)


def to_review(tariff):
    return [item.sentence.text for item in tariff.provenance.unreviewed]


def unread(tariff):
    return [(item.reason, item.affects) for item in tariff.provenance.unread]
