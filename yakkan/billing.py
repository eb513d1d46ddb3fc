"""The public `bill`. It stands apart from the other functions, so that the command need not import them."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from extract.reading import Reading
from tariffs.bill import Bill, say
from tariffs.calculator import calculate
from tariffs.request import BaseRates, PeriodKind, Request
from tariffs.subsidies import Subsidies, is_national
from yakkan import inputs
from yakkan.arguments import File, Source, choice, path_of, reading_of, text_of, texts_of
from yakkan.inputs import Day, Figure, Named
from yakkan.spelling import public
from yakkan.unreviewed import errors_in, require_settled, without_waived


@public
def bill(
    source: Source | Reading,
    usage: Figure | None,
    period_end: Day,
    *,
    general: Source | None = None,
    plan: str | None = None,
    discount: str | Iterable[str] | None = None,
    late: bool = False,
    period_start: Day | None = None,
    period_kind: PeriodKind = "regular",
    contract_flow: Figure | None = None,
    quantity: Named | None = None,
    subsidy: Figure | None = None,
    billed_on: Day | None = None,
    paid_on: Day | None = None,
    lng: Figure | None = None,
    lpg: Figure | None = None,
    propane: Figure | None = None,
    butane: Figure | None = None,
    average_price: Figure | None = None,
    prices: File | None = None,
    adjustment: Figure | None = None,
    base_rates: bool = False,
    index: Named | None = None,
    waivers: File | None = None,
    strict: bool = False,
) -> Bill:
    """One exact bill, with its steps. Give the fuel prices in exactly one way, as to the command.

    `quantity` and `index` give figures by name. `usage` may be None where the tariff deems it.
    `subsidy` is yen a cubic metre, or "national" for the bundled rate of the reading month.
    `unreviewed` lists what may bear on it and no person has settled. With `strict`, any such item raises
    `UnreadError`. For many bills, pass the `Tariff` from `extract`, so that the document is read once.
    """
    end, national = inputs.day("period-end", period_end), Subsidies(is_national=is_national(subsidy))
    month = end.year, end.month
    reading = reading_of(source, general)
    request = Request(
        usage=Decimal(0) if usage is None else inputs.figure("usage", usage),
        deem_usage=usage is None,
        quantities=inputs.named("quantity", quantity),
        period_end=end,
        pricing=inputs.pricing(
            lng=lng,
            lpg=lpg,
            propane=propane,
            butane=butane,
            average_price=average_price,
            prices=prices,
            adjustment=adjustment,
            base_rates=choice("base_rates", base_rates, Literal[True, False]),
            index=index,
            tariff=reading.tariff,
        ),
        plan=text_of("plan", plan),
        discounts=texts_of("discount", discount),
        late=choice("late", late, Literal[True, False]),
        period_start=inputs.optional_day("period-start", period_start),
        period_kind=choice("period_kind", period_kind, PeriodKind),
        contract_flow=inputs.optional_figure("contract-flow", contract_flow),
        subsidy=national.of(month) if national.is_national else inputs.optional_figure("subsidy", subsidy),
        billed_on=inputs.optional_day("billed-on", billed_on),
        paid_on=inputs.optional_day("paid-on", paid_on),
    )
    is_strict, accepted = (
        choice("strict", strict, Literal[True, False]),
        path_of("waivers", waivers) if waivers else None,
    )
    result = calculate(without_waived(reading, accepted).tariff, request)
    if isinstance(request.pricing, BaseRates) and not (base_rates or reading.tariff.fixed_rates):
        result.assumptions += (say("assume-no-adjustment"),)
    result.assumptions += tuple(national.notes([month]))
    result.unreviewed += tuple(errors_in(result, request, reading, accepted))
    if is_strict:
        require_settled(result)
    return result
