"""Times `yakkan reconcile` beside Polars streaming the same CSV to a copy, each as a whole process.

    python benchmarks/reconcile.py [--rows 1000000 10000000] [--cases month year cp932 all-differ]

The export has six plans, skewed usage, a discount on one bill in ten, and one bill in a hundred wrong in one
of four ways. `month` is a large retailer's January, read over 28 days. `year` spreads as many bills over
twelve months, which gives about eight times the distinct inputs. The other two vary `month`.

Exits 1 if a target is missed. Needs a system that has `os.wait4`.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from multiprocessing import get_context
from pathlib import Path

MOST_TIMES_BASELINE = 3
MOST_MEGABYTES = 500
MOST_GROWTH = 1  # of the time a row, from the smallest run to the largest
TARGET_ROWS = 10_000_000

YEAR = 2024
MEAN_USAGE = (52, 50, 44, 36, 28, 20, 16, 13, 14, 20, 30, 44)  # m³ by month
WITH_BASELINE = ("month", "year")
CASES = (*WITH_BASELINE, "cp932", "all-differ")
COPY = "import sys, polars; polars.scan_csv(sys.argv[1]).sink_csv(sys.argv[2])"
BLOCK = 1_000_000


def write_inputs(folder: Path, rows: int, case: str) -> None:
    """Runs in a process of its own: a child's peak memory starts from its parent's."""
    import polars as pl

    from extract.sources import load
    from tariffs import stored
    from tariffs.adjusting import month_text
    from tariffs.calculator import calculate
    from tariffs.io.cells import months_between, months_later
    from tariffs.prices import read_prices
    from tariffs.request import Request

    plans, formula = load("kawachinagano-attaka").tariff, load("daibu-yukadan").tariff
    tariff = plans.model_copy(update={"adjustment": formula.adjustment, "discounts": formula.discounts})
    (folder / "tariff.yaml").write_text(stored.to_yaml(tariff), "utf-8")
    lines = [
        f"{month_text(first)},{month_text(months_later(first, 2))},{78_000 + 1_370 * n},{95_000 - 410 * n}\n"
        for n, first in enumerate(months_between((YEAR - 1, 6), (YEAR, 9)))
    ]
    (folder / "prices.csv").write_text("from,to,lng,lpg\n" + "".join(lines), "utf-8")
    prices = read_prices(folder / "prices.csv")

    @cache
    def total(month: int, usage: int, plan: str, discount: str) -> int:
        discounts = (discount,) if discount else ()
        return int(
            calculate(tariff, Request(Decimal(usage), date(YEAR, month, 1), prices, plan, discounts)).total
        )

    def chance(seed: int) -> pl.Expr:
        return (pl.col("id").hash(seed) % 1_000_000 + 0.5) / 1_000_000

    def pick(seed: int, choices: list[object]) -> pl.Expr:
        return (chance(seed) * len(choices)).cast(pl.Int32).replace_strict(dict(enumerate(choices)))

    names = [plan.name for plan in tariff.plans]
    mean = pl.col("month").replace_strict(dict(enumerate(MEAN_USAGE, 1)))
    keys = ["month", "usage", "plan", "discount"]
    right = pl.col("right")
    slip = (chance(7) * 4).cast(pl.Int32)
    wrong = (
        pl.when(slip == 0).then(right + 1)
        .when(slip == 1).then(right + right // 10)
        .when(slip == 2).then(right - pl.col("usage") * 15 - 1)
        .otherwise(right + (chance(8) * 500).cast(pl.Int64) + 1)
    )  # fmt: skip
    with (folder / "bills.csv").open("wb") as file:
        for start in range(0, rows, BLOCK):
            frame = pl.select(id=pl.int_range(start, min(start + BLOCK, rows))).with_columns(
                month=pick(1, list(range(1, 13)) if case == "year" else [1]),
                plan=pick(2, [name for n, name in enumerate(names) for _ in range(len(names) - n)]),
                discount=pick(3, [tariff.discounts[0].name] + [""] * 9),
            )
            frame = frame.with_columns(
                usage=(-mean / 3 * (chance(4) * chance(5) * chance(9)).log()).cast(pl.Int64)
            )
            distinct = frame.select(keys).unique()
            totals = distinct.with_columns(right=pl.Series([total(*row) for row in distinct.iter_rows()]))
            export = frame.join(totals, on=keys, maintain_order="left").select(
                お客さま番号=pl.col("id").cast(pl.String).str.zfill(10),
                検針日=pl.date(YEAR, "month", pick(6, list(range(1, 29)))),
                使用量="usage",
                契約種別="plan",
                割引=pl.col("discount").replace("", None),
                請求額=pl.when(chance(10) < (1 if case == "all-differ" else 0.01))
                .then(wrong)
                .otherwise(right),
            )
            text = export.write_csv(include_header=start == 0)
            file.write(text.encode("cp932" if case == "cp932" else "utf-8"))


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    out: bytes


def run(*arguments: object) -> Run:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as process:
        out = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {arguments}")
    megabytes = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes, out)


def measure(folder: Path, rows: int, case: str, repeats: int) -> tuple[Run, Run | None]:
    """The quickest run of each."""
    with get_context("spawn").Pool(1) as pool:
        pool.apply(write_inputs, (folder, rows, case))
    bills, ours, copies = folder / "bills.csv", [], []
    command = ("reconcile", folder / "tariff.yaml", bills, "--prices", folder / "prices.csv")
    for _ in range(repeats if case in WITH_BASELINE else 1):
        ours.append(run("-m", "yakkan", *command, "-o", folder / "out.csv", "--format", "json"))
        if case in WITH_BASELINE:
            copies.append(run("-c", COPY, bills, folder / "copy.csv"))
            (folder / "copy.csv").unlink()
    return min(ours, key=lambda each: each.seconds), min(copies, key=lambda each: each.seconds, default=None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[1_000_000, 3_000_000, TARGET_ROWS])
    parser.add_argument("--cases", choices=CASES, nargs="+", default=WITH_BASELINE)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    missed = []
    print("| Export | Rows | Differing | Seconds (CPU) | Peak MB | Copy, seconds (CPU) | Ratio |")
    print("|---|---|---|---|---|---|---|")
    for case in arguments.cases:
        per_row, met = [], True
        for rows in sorted(arguments.rows):
            with tempfile.TemporaryDirectory() as folder:
                ours, copy = measure(Path(folder), rows, case, arguments.repeats)
            summary = json.loads(ours.out)
            per_row.append(ours.seconds / rows)
            met &= summary["matched"] + summary["differing"] == rows and ours.megabytes < MOST_MEGABYTES
            baseline = "- | -"
            if copy:
                baseline = f"{copy.seconds:.2f} ({copy.cpu_seconds:.2f}) | {ours.seconds / copy.seconds:.1f}"
                met &= rows < TARGET_ROWS or ours.seconds <= MOST_TIMES_BASELINE * copy.seconds
            figures = f"{ours.seconds:.2f} ({ours.cpu_seconds:.2f}) | {ours.megabytes:.0f}"
            print(f"| {case} | {rows:,} | {summary['differing']:,} | {figures} | {baseline} |", flush=True)
        if not met or per_row[-1] > MOST_GROWTH * per_row[0]:
            missed.append(case)
    print(f"A target was missed for: {', '.join(missed)}" if missed else "All targets were met.")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
