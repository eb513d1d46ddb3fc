format_version: 1
issuer: 朝凪ガス株式会社
title: 業務用厨房選択約款
effective: '2024-04-01'
cover_date: '2024-04-01'
transition: {supplied_by: '2024-03-31', start: '2024-04-01', end: '2024-04-30'}
defers:
- {topic: off-season, to: ガス基本約款}
usage_step: '1'
tax:
  basis: incl
  rate: '0.10'
  rounding: {unit: '1', mode: down}
  contained: true
charge_rounding: {unit: '1', mode: down}
plans:
- name: 小口契約
  equipment: [厨房機器]
  deferred_months: [7, 8]
  seasons:
  - name: 通常期
    months: [9, 10, 11, 12, 1, 2, 3, 4, 5, 6]
    bands:
    - name: A
      up_to: '20'
      below: '21'
      basic: {incl: '770.00', excl: '700.00'}
      unit: {incl: '202.40', excl: '184.00'}
    - name: B
      over: '20'
      basic: {incl: '1210.00', excl: '1100.00'}
      unit: {incl: '180.40', excl: '164.00'}
- name: 大口契約
  seasons:
  - bands:
    - basic: {incl: '11000.00'}
      unit: {incl: '121.00'}
      flow: {incl: '550.00'}
adjustment:
  base_price: '80000'
  cap: '128000'
  weights:
  - {fuel: lng, weight: '0.9500'}
  - {fuel: lpg, weight: '0.0500'}
  above: {sign: +, coefficient: '0.080', tax: factor, tax_multiplier: '1.10', subtraction: average-base}
  below: {sign: '-', coefficient: '0.080', tax: factor, tax_multiplier: '1.10', subtraction: base-average}
  fuel_rounding: {unit: '10', mode: half-up}
  average_rounding: {unit: '10', mode: half-up}
  change_rounding: {unit: '100', mode: down}
  rate_rounding: {unit: '0.01', mode: down}
  windows:
  - {month: 5, from_year: -1, from_month: 12, to_year: 0, to_month: 2, season: 通常期}
discounts:
- {name: 給湯割引, rate: '0.05', cap: '1100', side: incl, rounding: {unit: '1', mode: up}, at_zero_usage: false}
- {name: 口座振替割引, amount: '55'}
- {name: 長期割引, per_m3: '1.10', base: unadjusted}
payment:
  due_days: 30
  holidays: {saturdays: true, sundays: true, national: true, dates: [12-31, 01-02]}
  interest: {rate: '0.10', per_days: 365, grace_days: 10, base: excl, rounding: {unit: '1', mode: down}}
proration: {short: 24, long: 36, end_short: 29, end_long: 36, month_days: 30, rounding: {unit: '0.01', mode: down}}
provenance:
  documents:
  - {name: kitchen.pdf, sha256: 5f70bf18a086007016e948b04aed3b82103a36bea41755b6cddfaf10ace3c6ef}
  corrections:
  - {field: adjustment.cap, value: '128000', was: '123000', printed: '123,000円', reason: 原本で確認}
  unread:
  - reason: doubtful
    affects: proration
    field: proration.long
    locations:
    - {text: 36日, clause: 第5条, page: 2, ocr: true, doubtful: true}
  fields:
    plans.0.seasons.0.bands.0.basic.incl: {text: 770.00円, clause: 別表1, page: 3, box: [310.5, 120.0, 352.1, 130.5]}
  set_aside:
  - reason: example
    location: {text: '4,818円', clause: 参考, line: 88}
