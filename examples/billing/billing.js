// A billing program for the example tariff tsukimino-general-2024, with Node.js alone.
//
// yakkan conform examples/documents/tsukimino-general-2024.pdf --run "node examples/billing/billing.js"
//
// Money is held in BigInt, as whole sen (0.01 yen) or finer, because a Number loses a yen now and then.
// BigInt division cuts toward zero, which is the tariff's 切り捨て.
"use strict";

// Usage in m³; the basic charge and the base unit rate in sen. All prices include 10% tax.
const TABLES = [
  { name: "A", upTo: 15n, basic: 88000n, rate: 22264n },
  { name: "B", upTo: 60n, basic: 121000n, rate: 20064n },
  { name: "C", upTo: 200n, basic: 187000n, rate: 18964n },
  { name: "D", upTo: null, basic: 363000n, rate: 18084n },
];
const BASE_PRICE = 91300n;
const CAP = 146080n;
const DUE_DAYS = 30;
const GRACE_DAYS = 10;

// The holidays that fall on weekdays, from May 2024 to August 2025. A real system has a calendar.
const HOLIDAYS = `
  2024-05-03 2024-05-06 2024-07-15 2024-08-12 2024-09-16 2024-09-23 2024-10-14 2024-11-04 2024-12-31
  2025-01-01 2025-01-02 2025-01-03 2025-01-13 2025-02-11 2025-02-24 2025-03-20 2025-04-29 2025-05-05
  2025-05-06 2025-07-21 2025-08-11`;

const DAY = 24 * 60 * 60 * 1000;
const dayNumber = (iso) => Date.parse(iso) / DAY;
const isoDate = (day) => new Date(day * DAY).toISOString().slice(0, 10);

// In 0.0001 yen a m³. Month M uses the fuel prices of the three months that end with M-3.
function adjustment(input) {
  const [year, month] = input.period_end.split("-").map(Number);
  const last = new Date(Date.UTC(year, month - 1 - 3)).toISOString().slice(0, 7);
  const { lng, lpg } = input.prices?.find((row) => row.to === last) ?? input;
  const weighted = BigInt(lng) * 9520n + BigInt(lpg) * 530n; // weights 0.9520 and 0.0530
  const average = ((weighted + 50000n) / 100000n) * 10n; // half up to 10 yen
  const hundreds = ((average < CAP ? average : CAP) - BASE_PRICE) / 100n;
  return hundreds * 83n * 11n; // 0.083 yen × 1.1
}

// The days that are billed, where a month is 30.
function billedDays(input) {
  if (!input.period_start) return 30n;
  const days = dayNumber(input.period_end) - dayNumber(input.period_start) + 1;
  const short = input.period_kind === "regular" ? 24 : 29;
  return days > short && days < 36 ? 30n : BigInt(days);
}

function dueDay(billedOn) {
  let day = dayNumber(billedOn) + DUE_DAYS;
  while ([0, 6].includes(new Date(day * DAY).getUTCDay()) || HOLIDAYS.includes(isoDate(day))) day += 1;
  return day;
}

function bill(input) {
  const usage = BigInt(input.usage);
  const days = billedDays(input);
  const table = TABLES.find(({ upTo }) => upTo === null || usage * 30n <= upTo * days);
  const [yen, sen = ""] = (input.subsidy ?? "0").split(".");
  const rate = (table.rate * 100n + adjustment(input)) / 100n - BigInt(yen + sen.padEnd(2, "0"));
  const total = ((table.basic * days) / 30n + rate * usage) / 100n;
  const tax = (total * 10n) / 110n;
  const due = dueDay(input.billed_on ?? input.period_end);
  const daysLate = input.paid_on ? dayNumber(input.paid_on) - due : 0;
  const interest = daysLate > GRACE_DAYS ? ((total - tax) * BigInt(daysLate) * 274n) / 1000000n : 0n; // 0.0274%
  return { table: table.name, total: `${total}`, tax: `${tax}`, interest: `${interest}`, due_date: isoDate(due) };
}

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => console.log(JSON.stringify(bill(JSON.parse(line)))));
