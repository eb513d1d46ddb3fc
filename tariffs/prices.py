"""Reading a file of three-month fuel prices."""

from pathlib import Path

from tariffs.request import PriceSeries


def read_prices(path: Path) -> PriceSeries:
    raise NotImplementedError
