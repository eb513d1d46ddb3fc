"""A billing program for the tariffs of tests/business.py, written out by hand, with a switch for each bug."""

from calendar import monthrange
from datetime import date
from fractions import Fraction as F
from math import floor, trunc


class BusinessBiller:
    def __init__(self, name, bug=None):
        self.charge, self.bug = getattr(self, name.replace("-", "_")), bug

    def __call__(self, case):
        self.case, self.end = case, date.fromisoformat(case["period_end"])
        self.given = {name: F(value) for name, value in case.get("quantity", {}).items()}
        return self.charge(F(case.get("usage", 0)))

    def when(self, bug, wrong, right):
        return wrong if self.bug == bug else right

    def cut(self, what, value):
        return self.when(f"{what} not rounded", value, floor(value))

    def month(self, lag):
        year, month = divmod(self.end.year * 12 + self.end.month - 1 - lag, 12)
        return f"{year}-{month + 1:02}"

    def moved(self, rate):
        prices = self.case
        if "prices" in prices:
            prices = next(row for row in prices["prices"] if row["to"] == self.month(3))
        steps = trunc(((F(prices["lng"]) + 5) // 10 * 10 - 80_000) / F(100))
        subsidy = self.when("subsidy ignored", 0, F(self.case.get("subsidy", 0)))
        subsidy *= self.when("subsidy taxed", F("1.1"), 1)
        return F(floor((F(rate) + F("0.088") * steps) * 100), 100) - subsidy

    def time_of_day(self, usage):
        day = self.given["契約昼間使用量"]
        night = self.given["最大需要月使用量"] - self.when("day not taken off", 0, day)
        day, night = self.when("day and night swapped", (night, day), (day, night))
        rate = F("1100.55")
        rate = self.when("flow rate adjusted", rate + self.moved(0), rate)
        first = self.cut("first part", 33_000 + rate * F(self.case["contract_flow"]))
        second = self.cut("second part", F("12.34") * day + F("4.56") * night)
        second = self.when(
            "members rounded singly", floor(F("12.34") * day) + floor(F("4.56") * night), second
        )
        return floor(first + second + self.moved("95.50") * usage)

    def matrix(self, usage):
        flow = self.cut("flow", self.given["定格入力"] * F("3.6") / 45)
        flow = self.when("no least flow", flow or F(1, 1000), max(flow, 1))
        multiple = self.given["年間使用量"] / flow
        load = self.given["年間使用量"] / 12 / self.given["最大需要期平均"] * 100
        load = floor(load + self.when("load rounded half up", F(1, 2), 0))
        is_long = floor(multiple) >= self.when("multiple's end", 601, 600)
        is_flat = load >= self.when("load's end", 76, 75)
        is_long, is_flat = self.when("axes swapped", (is_flat, is_long), (is_long, is_flat))
        if self.bug == "corner" and floor(multiple) == 600 and load == 75:
            is_flat = False
        return floor(11_000 + 550 * flow + self.moved(105 - 10 * is_long - 5 * is_flat) * usage)

    def cng(self, usage):
        year = self.when("this month's usage", usage, self.given["前月使用量"]) * 12
        charge = floor(self.moved(121 if year < self.when("limit's end", 6001, 6000) else 110) * usage)
        if self.bug == "minimum only at zero":
            return charge or 3300
        return self.when("minimum added", charge + 3300, max(charge, 3300))

    def meter(self, usage):
        asked, size = self.case.get("discount", "").split(";"), self.given["メーター号数"]
        basic = 1320 if self.when("meter's end", size < 6, size <= 6) else 4400
        if self.end.month in self.when("winter a month short", (12, 1), (12, 1, 2)):
            basic += 330 * max(self.given["融雪機台数"] - self.when("first machine charged", 0, 1), 0)
        rate = self.moved(150 if usage <= 100 else 140)
        rate -= self.when("rider added", -1, 1) * F("2.20") * ("長期割引" in asked)
        return floor(basic + rate * usage) + 220 * self.when("fee for all", 1, "請求書発行手数料" in asked)

    def lamp(self, usage):
        if "usage" not in self.case:
            days = self.when("thirty days", 30, monthrange(self.end.year, self.end.month)[1])
            usage = self.cut("usage", self.given["契約容量"] * self.given["点灯時間"] * days)
        return floor(880 + self.moved(132) * usage)

    def wheeling(self, usage):
        low = self.cut(
            "surcharge", F("1.75") * self.when("surcharge on all", usage, self.given["低圧払出量"])
        )
        charge = floor(20_000 + 300 * F(self.case["contract_flow"]) + F("8.25") * usage + low)
        return charge + charge // 10

    def index(self, name, *lags):
        if "index" in self.case:
            return F(self.case["index"][name])
        rows = {row["month"]: row for row in self.case["prices"]}
        return sum(F(rows[self.month(lag)][name]) for lag in lags) / len(lags)

    def lp(self, usage):
        cp, mb = self.index("cp", *self.when("one month of CP", [1], [1, 2])), self.index("mb", 2)
        cp, mb = self.when("CP and MB swapped", (mb, cp), (cp, mb))
        fx = self.when("exchange rate fixed", 160, self.index("fx", self.when("exchange rate's month", 2, 1)))
        change = (cp * F(3, 4) + (mb + self.when("no costs", 0, 90)) / 4) * fx + 8000 - 90_000
        is_within = {
            "dead band ignored": False,
            "dead band's end": abs(change) <= 2000,
            "dead band only upward": 0 < change < 2000,
        }.get(self.bug, abs(change) < 2000)
        change -= self.when("only the excess", 2000 if change > 0 else -2000, 0)
        move = 0 if is_within else F(self.when("step floored", floor, trunc)(change / 482 * 100), 100)
        blocks = [(0, 5, 640), (5, self.when("block's limit", F("20.1"), 20), 590)]
        blocks.append((blocks[1][1], 10**9, 530))
        volume = sum(
            self.cut(
                "block",
                (rate + self.when("first block adjusted", move * (not low), move)) * (min(usage, high) - low),
            )
            for low, high, rate in blocks
            if usage > low
        )
        if self.bug == "marginal taken as whole-usage":
            volume = usage * (move + next(rate for _, high, rate in blocks if usage <= high))
        charge = floor(1900 + self.when("no equipment charge", 0, 250) + volume)
        return charge + charge // 10
