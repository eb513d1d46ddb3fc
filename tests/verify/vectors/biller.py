"""A billing program that shares no code with the calculator, and a switch for each realistic bug.

It reads a tariff as plain JSON data, and calculates in fractions.
"""

import math
from datetime import date, timedelta
from fractions import Fraction as F

import jpholiday

YEN, SEN = {"unit": "1", "mode": "down"}, {"unit": "0.01", "mode": "down"}
BANK = {"saturdays": True, "sundays": True, "national": True, "dates": ["12-31", "01-01", "01-02", "01-03"]}


def rounded(value, rule, mode=None):
    unit = F(rule["unit"])
    units = abs(value) / unit
    whole = {
        "down": math.floor,
        "up": math.ceil,
        "half-up": lambda x: math.floor(x + F(1, 2)),
        "half-even": round,
    }[mode or rule["mode"]](units)
    return whole * unit * (-1 if value < 0 else 1)


class Biller:
    def __init__(self, data, bug=None):
        self.data, self.bug = data, bug
        self.side = data["tax"]["basis"]

    def __call__(self, case):
        end = date.fromisoformat(case["period_end"])
        billed = date.fromisoformat(case.get("billed_on", case["period_end"]))
        if self.bug == "deadline counted from the reading":
            billed = end
        is_new = case.get("period_kind") == "first" and case["period_start"] >= "2019-10-01"
        legal = F("0.10") if end >= date(2019, 10 if is_new else 11, 1) else F("0.08")
        self.tax_rate = F(self.data["tax"].get("rate", legal))
        charge = self.charge(case, end)
        charge -= self.discount(case, charge, end)
        rules = self.data.get("payment", {})
        paid = date.fromisoformat(case["paid_on"]) if "paid_on" in case else None
        early, due = (self.deadline(billed, rules.get(name)) for name in ("early_days", "due_days"))
        if case.get("late") or (paid and early and paid > early):
            rule = rules.get("late_rounding") or self.data.get("charge_rounding", YEN)
            charge = rounded(
                charge * (1 + F(rules["late_rate"])), rule, self.when("late charge rounded up", "up")
            )
        tax, total = self.taxed(charge)
        interest = self.interest(total, tax, (paid - due).days) if paid and due else 0
        return {"total": int(total), "tax": int(tax), "interest": int(interest)}

    def when(self, bug, value, otherwise=None):
        return value if self.bug == bug else otherwise

    def season(self, case, end):
        plan = next(p for p in self.data["plans"] if case.get("plan") in (None, p.get("name")))
        plan = self.when("first plan for everyone", self.data["plans"][0], plan)
        month = (end - timedelta(days=self.when("season by the day before", 1, 0))).month
        return next(s for s in plan["seasons"] if month in s.get("months", [month]))

    def charge(self, case, end):
        season, usage, share = self.season(case, end), F(case["usage"]), self.share(case, end)
        monthly = self.when("table picked before proration", usage, usage / share)
        if self.bug == "< for ≤":
            band = next(b for b in season["bands"] if "up_to" not in b or monthly < F(b["up_to"]))
        else:
            band = next(b for b in season["bands"] if "up_to" not in b or monthly <= F(b["up_to"]))
        basic = F(band["basic"][self.side])
        if "flow" in band:
            flow = self.when("contract flow fixed", 10, F(case["contract_flow"]))
            basic += self.part("flow", F(band["flow"][self.side]) * flow)
        basic = self.part("basic", basic)
        if share != 1:
            basic = rounded(basic * share, self.when("prorated basic charge cut to the yen", YEN, SEN))
        rate = self.rate(F(band["unit"][self.side]), season, case, end)
        self.parts = {"basic": basic, "volume": self.part("volume", rate * usage)}
        if self.bug == "float charge":
            return math.floor(float(basic) + float(rate) * float(usage))
        if self.bug == "parts cut separately":
            return math.floor(basic) + math.floor(rate * usage)
        if self.bug == "usage cut to whole m³":
            usage = math.floor(usage)
        if self.bug == "marginal blocks":
            blocks = [(F(b.get("over", 0)), F(b.get("up_to", usage)), b) for b in season["bands"]]
            return math.floor(
                basic
                + sum(
                    max(min(usage, top) - low, 0) * self.rate(F(b["unit"][self.side]), season, case, end)
                    for low, top, b in blocks
                )
            )
        rule = self.data.get("charge_rounding", YEN)
        return rounded(
            basic + self.part("volume", rate * usage), rule, self.when("charge rounded half up", "half-up")
        )

    def share(self, case, end):
        if "period_start" not in case:
            return 1
        rule = self.data["proration"]
        days = (end - date.fromisoformat(case["period_start"])).days + self.when(
            "days without the first", 0, 1
        )
        ends = (
            "" if case["period_kind"] == "regular" or self.bug == "first period as a regular one" else "end_"
        )
        return 1 if rule[f"{ends}short"] < days < rule[f"{ends}long"] else F(days, rule.get("month_days", 30))

    def rate(self, base_rate, season, case, end):
        subsidy = F(case.get("subsidy", 0))
        if self.side == "excl" and self.bug != "subsidy with its tax":
            subsidy = rounded(subsidy / (1 + self.tax_rate), SEN, "up")
        return self.adjusted(base_rate, season, case, end) - self.when("subsidy ignored", 0, subsidy)

    def adjusted(self, base_rate, season, case, end):
        if "adjustment" in case:
            return base_rate + F(case["adjustment"])
        rule = season.get("adjustment") or self.data["adjustment"]
        average = F(case["average_price"]) if "average_price" in case else self.average(rule, case, end)
        cap = self.when(
            "customary cap where there is none", F(rule["base_price"]) * F("1.6"), rule.get("cap")
        )
        if cap and self.bug != "missed cap":
            average = min(average, F(cap))
        change = average - F(rule["base_price"])
        if self.bug == "price change floored":
            change = change // 100 * 100
        change = rounded(change, rule.get("change_rounding", {"unit": "100", "mode": "down"}))
        branch = rule["above" if change >= 0 else "below"]
        factor = 1 + self.tax_rate if branch["tax"] == "factor" and self.bug != "no tax factor" else 1
        amount = F(branch["coefficient"]) * change / F(branch.get("per", 100)) * factor
        if self.bug == "float unit rate":
            inexact = float(base_rate) + float(branch["coefficient"]) * float(change) / 100 * float(factor)
            return F(math.floor(inexact * 100), 100)
        mode = self.when("unit rate rounded half up", "half-up")
        if self.bug == "downward adjustment cut toward zero":
            amount = rounded(amount, SEN)
        elif "amount_rounding" in branch:
            amount = rounded(amount, branch["amount_rounding"], mode)
        return rounded(base_rate + amount, rule.get("rate_rounding", SEN), mode)

    def average(self, rule, case, end):
        prices = case
        if "prices" in case:
            lag = {"window a month early": 4, "window a month late": 2}.get(self.bug, 3)
            year, month = divmod(end.year * 12 + end.month - 1 - lag, 12)
            prices = next(row for row in case["prices"] if row["to"] == f"{year}-{month + 1:02}")
        terms = [(F(prices[each["fuel"]]), F(each["weight"])) for each in rule["weights"]]
        if "fuel_rounding" in rule:
            mode = self.when("fuel price cut", "down")
            terms = [(rounded(price, rule["fuel_rounding"], mode), weight) for price, weight in terms]
        if self.bug == "float average":
            return math.floor(sum(float(price) * float(weight) for price, weight in terms) / 10 + 0.5) * 10
        mode = {"average cut": "down", "average rounded half to even": "half-even"}.get(self.bug)
        exact = sum(price * weight for price, weight in terms)
        return rounded(exact, rule.get("average_rounding", {"unit": "10", "mode": "half-up"}), mode)

    def part(self, name, yen):
        rule = self.data.get("part_roundings", {}).get(name)
        return rounded(yen, rule) if rule and self.bug != f"{name} charge not rounded" else yen

    def discount(self, case, charge, end):
        names, usage = case.get("discount", "").split(";"), F(case["usage"])
        rules = [
            self.seasonal(each, end.month)
            for each in self.data.get("discounts", [])
            if (each["name"] in names or each.get("automatic"))
            and (usage or each.get("at_zero_usage", True) or self.bug == "discount at zero use")
        ]
        together = self.data.get("combination", {})
        method = self.when("discounts simply added", "amounts", together.get("method"))
        if method == "rates" and (by_rate := [each for each in rules if "rate" in each]):
            rate = sum(F(each["rate"]) for each in by_rate)
            rate = min(rate, F(self.when("missed highest rate", 1, together.get("rate_cap", 1))))
            rules = [by_rate[0] | {"rate": rate}, *(each for each in rules if "rate" not in each)]
        amounts = []
        for rule in rules:
            amounts.append(self.one_discount(rule, usage, charge - sum(amounts) * (method == "in-turn")))
        total = max(amounts, default=0) if method == "largest" else sum(amounts)
        return min(total, charge, F(self.when("missed combined cap", charge, together.get("cap", charge))))

    def seasonal(self, rule, month):
        month = self.when("discount season a month late", (month - 2) % 12 + 1, month)
        seasons = rule.get("seasons", [])
        found = self.when(
            "first discount season all year", seasons, [s for s in seasons if month in s["months"]]
        )
        own = self.when("missed seasonal cap", {"cap": "999999"}, {})
        return rule | found[0] | own if found else rule

    def one_discount(self, rule, usage, charge):
        base = self.when("discount on the whole charge", charge, self.parts.get(rule.get("base"), charge))
        exact = base * F(rule.get("rate", 0)) + usage * F(rule.get("per_m3", 0)) + F(rule.get("amount", 0))
        amount = rounded(exact, rule.get("rounding", YEN), self.when("discount rounded half up", "half-up"))
        return min(amount, F(rule["cap"])) if "cap" in rule and self.bug != "missed discount cap" else amount

    def taxed(self, charge):
        rule, rate = self.data["tax"].get("rounding", YEN), self.tax_rate
        if self.side == "excl" or self.bug == "tax twice":
            tax = rounded(charge * rate, rule, self.when("tax rounded half up", "half-up"))
            return tax, charge + tax
        if self.bug == "float tax":
            return math.floor(float(charge) * float(rate) / float(1 + rate)), charge
        return rounded(charge * rate / (1 + rate), rule, self.when("tax rounded half up", "half-up")), charge

    def deadline(self, billed, days):
        if days is None:
            return None
        rule = self.data["payment"].get("holidays", BANK)
        day = billed + timedelta(days=days - self.when("deadline counts the billing day", 1, 0))
        while (
            (rule.get("saturdays") and day.weekday() == 5 and self.bug != "Saturday as a working day")
            or (rule.get("sundays") and day.weekday() == 6)
            or (rule.get("national") and jpholiday.is_holiday(day) and self.bug != "no national holidays")
            or (day.isoformat()[5:] in rule.get("dates", []) and self.bug != "no year-end holidays")
        ):
            day += timedelta(days=1)
        return day

    def interest(self, total, tax, days):
        rule = self.data["payment"].get("interest")
        if not rule or days <= rule.get("grace_days", 0) - self.when("grace a day short", 1, 0):
            return 0
        days -= self.when("days of grace taken off", rule.get("grace_days", 0), 0)
        base = total if rule.get("base") == "incl" or self.bug == "interest on the tax too" else total - tax
        return rounded(base * days * F(rule["rate"]) / rule.get("per_days", 1), rule.get("rounding", YEN))
