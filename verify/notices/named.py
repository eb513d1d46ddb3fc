"""What a notice says in the tariff's own names: components, indexes, and limits on other quantities."""

import re
from dataclasses import dataclass
from decimal import Decimal

from tariffs.component_model import Limit
from tariffs.components import stored_components
from tariffs.model import Tariff
from tariffs.selection import fold
from verify.notices.sense import Sense
from verify.notices.summary import Quantity

_INDEXES: dict[Quantity, str] = {
    "cp": r"(?<![a-z])cp(?![a-z])",
    "mb": r"(?<![a-z])mb(?![a-z])|モントベルビュー",
    "fx": r"為替|(?<![a-z])(?:tts|fx)(?![a-z])",
}
_ENDS = {
    **dict.fromkeys((">", "超", "を超"), "over"),
    **dict.fromkeys(("≥", "以上"), "at_least"),
    **dict.fromkeys(("≤", "以下", "まで"), "up_to"),
    **dict.fromkeys(("<", "未満"), "below"),
}
_NUMBER = r"\d[\d,]*(?:\.\d+)?"
_END = re.compile(
    rf"(?P<sign>[<>≤≥])(?P<a>{_NUMBER})|(?P<b>{_NUMBER})\D{{0,3}}?(?P<word>を?超|以[上下]|まで|未満)"
)


@dataclass(frozen=True)
class Names:
    components: tuple[str, ...]
    axes: tuple[str, ...]  # the quantities that pick a table
    has_index: bool

    @classmethod
    def of(cls, tariff: Tariff) -> "Names":
        schedules = list(tariff.schedules())
        limits = (limit for each in schedules for band in each.season.bands for limit in band.limits)
        return cls(
            tuple(
                sorted({line.name for line in stored_components(tariff)}, key=lambda name: (-len(name), name))
            ),
            tuple(dict.fromkeys(limit.quantity for limit in limits))[:2],
            any((rule := tariff.adjustment_for(each)[0]) and rule.index for each in schedules),
        )

    def limits(self, text: str) -> Sense | None:
        """As in 負荷率75%以上, or in 負荷率≥75 as `rates` writes it."""
        text = fold(text)
        starts = sorted((text.find(fold(name)), name) for name in self.axes if fold(name) in text)
        found: dict[str, Limit] = {}
        for n, (start, name) in enumerate(starts):
            own = text[start : starts[n + 1][0] if n + 1 < len(starts) else None]
            ends = {
                _ENDS[x["sign"] or x["word"]]: Decimal((x["a"] or x["b"]).replace(",", ""))
                for x in _END.finditer(own)
            }
            if ends:
                found[name] = Limit(quantity=name, **ends)
        if not found:
            return None
        return Sense(first_axis=found.get(self.axes[0]), second_axis=found.get(self.axes[-1]))

    def figure(self, text: str) -> Sense:
        text = fold(text)
        if name := next((name for name in self.components if fold(name) in text), None):
            return Sense(quantities=("component",), component=name)
        indexes = [name for name, pattern in _INDEXES.items() if self.has_index and re.search(pattern, text)]
        return Sense(quantities=(indexes[0],)) if len(indexes) == 1 else Sense()
