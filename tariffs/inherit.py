"""Filling in from the general terms what a tariff leaves out. What the tariff itself states always wins."""

from copy import deepcopy
from typing import Any

from tariffs import paths
from tariffs.component_model import FLOW, USAGE
from tariffs.components import quantity_of
from tariffs.gaps import Part, reach_of
from tariffs.model import ALL_MONTHS, CHARGES, Adjustment, Proration, Side, Tariff, Topic
from tariffs.provenance import Location, Provenance, Scope, Unread, Unreviewed
from tariffs.quantities import quantity_keys

Data = dict[str, Any]

_RULES = ("usage_step", "charge_rounding", "tax.rate", "tax.rounding")
_BLOCK = "part_roundings.block"
_GROUPS = ("adjustment", "payment", "proration")
_PART_FIELDS: dict[Part | None, tuple[str, ...]] = {
    "late-charge": ("payment.early_days", "payment.late_rate", "payment.late_rounding"),
    "interest": ("payment.interest",),
    None: (),
}


def inherit(tariff: Tariff, general: Tariff) -> Tariff:
    merge = _Merge(tariff, general)
    if tariff.tax.basis is None and general.tax.basis:
        set_basis(merge.data, general.tax.basis)
        merge.credit("tax.basis", "tax.basis")
    for field in _inheritable(tariff, general):
        if paths.look_up(merge.data, field) in (None, []) and paths.look_up(merge.general, field) not in (
            None,
            [],
        ):
            merge.take(field, field)
            merge.open_scopes.add(paths.scope(field))
    merge.off_season()
    merge.general_tables()
    merge.definitions()
    if general.fixed_rates and not merge.data["adjustment"] and _leaves(tariff, "adjustment"):
        merge.take("fixed_rates", "fixed_rates")
    return merge.result()


def _leaves(tariff: Tariff, topic: Topic) -> bool:
    """By name, and not as one of "all other matters"."""
    return any(each.topic == topic for each in tariff.defers)


def _inheritable(tariff: Tariff, general: Tariff) -> list[str]:
    fields = [*_RULES, *(f"{group}.{name}" for group in _GROUPS for name, _ in getattr(general, group) or ())]
    excluded = _PART_FIELDS[_other_part(tariff)]
    own, theirs = tariff.adjustment or Adjustment(), general.adjustment or Adjustment()
    if own.above and own.base_price:  # a complete formula with no cap or dead band has none
        excluded = (*excluded, "adjustment.cap", "adjustment.dead_band", "adjustment.move_cap")
    if own.weights or own.index:
        excluded = (*excluded, "adjustment.index", "adjustment.weights")
    # City gas and LP gas have nothing of their formulas in common.
    is_other_gas = (own.above or own.index) and theirs.above and own.is_for_lp != theirs.is_for_lp
    if tariff.fixed_rates or is_other_gas or (own.weights and theirs.index):
        fields = [field for field in fields if not paths.within(field, "adjustment")]
    return [field for field in fields if field not in excluded]


def _other_part(tariff: Tariff) -> Part | None:
    """Paying late costs either a late charge or interest, never one from each document."""
    return "interest" if tariff.payment.late_rate else "late-charge" if tariff.payment.interest else None


def set_basis(data: Data, basis: Side) -> None:
    """Settle the tax basis of plain tariff data. Prices of unknown side are held under `incl` until then."""
    provenance = data["provenance"]
    if data["tax"]["basis"] is None and basis == "excl":
        for band in (b for plan in data["plans"] for season in plan["seasons"] for b in season["bands"]):
            band |= {
                c: {"incl": None, "excl": band[c]["excl"] or band[c]["incl"]} for c in CHARGES if band[c]
            }
        for price in _component_prices(data):
            price |= {"incl": None, "excl": price["excl"] or price["incl"]}
        provenance["fields"] = {
            path.replace(".incl", ".excl"): at for path, at in provenance["fields"].items()
        }
    data["tax"]["basis"] = basis
    provenance["unread"] = [item for item in provenance["unread"] if item["field"] != "tax.basis"]


def _component_prices(data: Data) -> list[Data]:
    seasons = [season for plan in data["plans"] for season in plan["seasons"]]
    owners = [data, *data["plans"], *seasons, *(band for season in seasons for band in season["bands"])]
    components = [each for owner in owners for each in owner.get("components", [])]
    priced = components + [choice for each in components for choice in each.get("choices", [])]
    return [each["price"] for each in priced if each.get("price")]


class _Merge:
    def __init__(self, tariff: Tariff, general: Tariff) -> None:
        self.data, self.general, self.source = tariff.model_dump(), general.model_dump(), general
        self.own = tariff
        self.index = max(len(tariff.provenance.documents), 1)
        self.renamed: dict[str, str] = {}  # the paths taken, and where each went
        self.scopes: set[Scope] = {
            scope for scope in map(paths.scope, _GROUPS) if _is_incomplete(tariff, scope)
        }
        self.open_scopes = _open_scopes(tariff)
        self.months_taken: set[int] = set()  # billed on the general tables
        self.other_part = _other_part(tariff)

    def take(self, source: str, target: str) -> None:
        paths.assign(self.data, target, paths.look_up(self.general, source))
        self.credit(source, target)

    def credit(self, source: str, target: str) -> None:
        places = {p: at for p, at in self.source.provenance.fields.items() if paths.within(p, source)}
        for path, at in (places or {source: Location()}).items():
            self.renamed[path] = target + path.removeprefix(source)
            self.data["provenance"]["fields"][self.renamed[path]] = self._moved(at)

    def _moved(self, at: Location) -> Data:
        return at.model_dump() | {"document": self.index}

    def off_season(self) -> None:
        """Deferred months get the general tables, with the adjustment that belongs to those."""
        if len(self.source.plans) != 1 or self.source.tax.basis != self.data["tax"]["basis"]:
            return
        for p, plan in enumerate(self.data["plans"]):
            for s, season in enumerate(self.source.plans[0].seasons):
                if months := [month for month in plan["deferred_months"] if season.covers(month)]:
                    target = f"plans.{p}.seasons.{len(plan['seasons'])}"
                    plan["seasons"].append(
                        deepcopy(self.general["plans"][0]["seasons"][s]) | {"months": months}
                    )
                    plan["deferred_months"] = [
                        month for month in plan["deferred_months"] if month not in months
                    ]
                    self.credit(f"plans.0.seasons.{s}", target)
                    self.months_taken.update(months)
                    self._swap_components(plan, target, months)
                    if self.general["adjustment"] and self.general["adjustment"] != self.data["adjustment"]:
                        self.take("adjustment", f"{target}.adjustment")

    def _swap_components(self, plan: Data, season: str, months: list[int]) -> None:
        """In months on the general tables, the general terms' components replace the plan's."""
        # What the tariff charges on every plan lapses only in months that no plan of its own covers.
        own = [each for each in self.data.get("components", []) if not each["optional"]]
        lapsed = [m for m in months if not any(each.season.covers(m) for each in self.own.schedules())]
        for each in own if lapsed else ():
            each["months"] = [month for month in each["months"] or ALL_MONTHS if month not in lapsed]
        for each in plan.get("components", []):
            each["months"] = [month for month in each["months"] or ALL_MONTHS if month not in months]
        self._append("plans.0.components", f"{season}.components")
        self._append("components", f"{season}.components")
        if paths.look_up(self.data, f"{season}.marginal") and paths.look_up(self.general, _BLOCK):
            self.take(_BLOCK, _BLOCK)

    def general_tables(self) -> None:
        """For a document that has no tables, and only adds components or says that it uses those."""
        uses_them = not self.own.plans and (self.own.components or _leaves(self.own, "rates"))
        if uses_them and self.source.plans and self.source.tax.basis == self.data["tax"]["basis"]:
            self.take("plans", "plans")
            self.months_taken.update(ALL_MONTHS)
            for field in ("components", "quantities", "groups"):
                self._append(field, field)
            for field in ("part_roundings", "fixed_rates"):
                if self.general.get(field) and not self.data.get(field):
                    self.take(field, field)

    def definitions(self) -> None:
        """What the general terms say of a quantity that the tariff's bills use, and that it does not list."""
        if not self.source.quantities:
            return
        merged = Tariff.model_validate(self.data | {"provenance": {}})
        wanted = quantity_keys(merged)
        for name in wanted:  # grows as it is walked
            theirs = quantity_of(self.source, name)
            # Their flow is this tariff's only on their tables.
            if not theirs or quantity_of(merged, name) or (name == FLOW and not self.months_taken):
                continue
            if theirs.role and (theirs.role == USAGE or (theirs.role == FLOW and name != FLOW)):
                continue
            at = len(self.data.get("quantities", []))
            self.take(f"quantities.{self.source.quantities.index(theirs)}", f"quantities.{at}")
            sources = dict.fromkeys(theirs.definition.sources if theirs.definition else ())
            wanted += [each for each in sources if each not in wanted]

    def _append(self, source: str, target: str) -> None:
        """The items of a list whose names the tariff does not have."""
        own = {each["name"] for each in paths.look_up(self.data, target) or []}
        for index, each in enumerate(paths.look_up(self.general, source) or []):
            if each["name"] not in own:
                self.take(f"{source}.{index}", f"{target}.{len(paths.look_up(self.data, target) or [])}")

    def result(self) -> Tariff:
        theirs: Provenance = self.source.provenance
        ours = self.data["provenance"]
        ours["documents"] += [each.model_dump() for each in theirs.documents[:1]]
        ours["corrections"] += [
            each.model_dump() | {"field": self.renamed.get(each.field or "", each.field)}
            for each in theirs.corrections
            if each.stale or each.field in self.renamed
        ]
        ours["unread"] += [
            item.model_dump() | {"locations": [self._moved(at) for at in item.locations]} | narrowed
            for item in theirs.unread
            if (narrowed := self._reach(item, _binds(item, self.scopes))) is not None
        ]
        ours["unreviewed"] += [
            item.model_dump() | {"location": self._moved(item.location)} | narrowed
            for item in theirs.unreviewed
            if (narrowed := self._reach(item, item.affects in self.open_scopes)) is not None
        ]
        return Tariff.model_validate(self.data)

    def _reach(self, gap: Unread | Unreviewed, in_every_month: bool) -> Data | None:
        """What changes in a gap of the general terms as it comes over. None if it bears on no bill here."""
        only = reach_of(self.source, gap)
        if only.part and only.part == self.other_part:
            return None
        if in_every_month:
            # The index in its field counts the general terms' discounts, so the name goes with it.
            return {"only": only.model_dump()} if only.discounts else {}
        months = sorted(month for month in self.months_taken if not only.months or month in only.months)
        if months and gap.affects in ("rates", "adjustment"):
            return {"only": only.model_dump() | {"months": months}}
        return None


def _binds(item: Unread, scopes: set[Scope]) -> bool:
    return item.affects in scopes or item.reason in ("page", "rule") or item.kind in ("cp-index", "quarterly")


def _open_scopes(tariff: Tariff) -> set[Scope]:
    """Where a sentence of the general terms may give a rule that the tariff itself lacks."""
    own, days = tariff.adjustment or Adjustment(), tariff.proration or Proration()
    rate_rounding = own.rate_rounding or (own.above and own.above.amount_rounding)
    is_whole: dict[Scope, bool] = {
        "rates": False,
        "payment": False,
        "adjustment": not _is_incomplete(tariff, "adjustment")
        and all((own.windows, own.average_rounding, own.change_rounding, rate_rounding)),
        "proration": all((days.short or days.long, days.end_short or days.end_long, days.rounding)),
    }
    return {scope for scope, whole in is_whole.items() if not whole}


def _is_incomplete(tariff: Tariff, scope: Scope) -> bool:
    if scope == "adjustment":
        own = tariff.adjustment
        return not (
            tariff.fixed_rates or (own and own.above and own.base_price and (own.weights or own.index))
        )
    return getattr(tariff, scope) is None or scope == "payment"
