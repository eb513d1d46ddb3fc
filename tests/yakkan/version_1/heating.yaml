format_version: 1
issuer: 月見野ガス株式会社
title: 家庭用ガス暖房選択約款
effective: '2024-04-01'
cover_date: '2024-04-01'
defers:
- topic: adjustment
  to: 一般ガス小売供給約款
- topic: proration
  to: 一般ガス小売供給約款
- topic: other
  to: 一般ガス小売供給約款
usage_step: '1'
tax:
  basis: incl
  rate: '0.10'
  rounding:
    unit: '1'
    mode: down
charge_rounding:
  unit: '1'
  mode: down
plans:
- seasons:
  - name: 冬期
    months: [12, 1, 2, 3, 4]
    bands:
    - name: A
      up_to: '15'
      basic:
        incl: '880.00'
      unit:
        incl: '222.64'
    - name: B
      over: '15'
      up_to: '40'
      basic:
        incl: '1210.00'
      unit:
        incl: '200.64'
    - name: C
      over: '40'
      basic:
        incl: '2970.00'
      unit:
        incl: '156.64'
  - name: その他期
    months: [5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: D
      up_to: '15'
      basic:
        incl: '880.00'
      unit:
        incl: '222.64'
    - name: E
      over: '15'
      basic:
        incl: '1375.00'
      unit:
        incl: '189.64'
adjustment:
  base_price: '91300'
  cap: '146080'
  weights:
  - fuel: lng
    weight: '0.9520'
  - fuel: lpg
    weight: '0.0530'
  above:
    sign: +
    coefficient: '0.083'
    tax: factor
  below:
    sign: '-'
    coefficient: '0.083'
    tax: factor
  average_rounding:
    unit: '10'
    mode: half-up
  change_rounding:
    unit: '100'
    mode: down
  rate_rounding:
    unit: '0.01'
    mode: down
  windows:
  - month: 1
    from_year: -1
    from_month: 8
    to_year: -1
    to_month: 10
  - month: 2
    from_year: -1
    from_month: 9
    to_year: -1
    to_month: 11
  - month: 3
    from_year: -1
    from_month: 10
    to_year: -1
    to_month: 12
  - month: 4
    from_year: -1
    from_month: 11
    to_year: 0
    to_month: 1
  - month: 5
    from_year: -1
    from_month: 12
    to_year: 0
    to_month: 2
  - month: 6
    from_year: 0
    from_month: 1
    to_year: 0
    to_month: 3
  - month: 7
    from_year: 0
    from_month: 2
    to_year: 0
    to_month: 4
  - month: 8
    from_year: 0
    from_month: 3
    to_year: 0
    to_month: 5
  - month: 9
    from_year: 0
    from_month: 4
    to_year: 0
    to_month: 6
  - month: 10
    from_year: 0
    from_month: 5
    to_year: 0
    to_month: 7
  - month: 11
    from_year: 0
    from_month: 6
    to_year: 0
    to_month: 8
  - month: 12
    from_year: 0
    from_month: 7
    to_year: 0
    to_month: 9
discounts:
- name: 浴室乾燥割引
  rate: '0.03'
  cap: '2200'
  side: incl
  rounding:
    unit: '1'
    mode: down
  at_zero_usage: false
payment:
  due_days: 30
  holidays:
    saturdays: true
    sundays: true
    national: true
    dates:
    - 01-01
    - 01-02
    - 01-03
    - 12-31
  interest:
    rate: '0.000274'
    grace_days: 10
    base: excl
    rounding:
      unit: '1'
      mode: down
proration:
  short: 24
  long: 36
  end_short: 29
  end_long: 36
  month_days: 30
  rounding:
    unit: '0.01'
    mode: down
provenance:
  documents:
  - name: tsukimino-heating.md
    sha256: 0ee45c4b0e2293765d437005baddeba8bfa4b6a65b15c06a685a970593dbcbf7
  - name: tsukimino-general-2024.md
    sha256: 703aa011515d1ff71bfb34fdb9343d20f20d5b55bd9ab7495246bce1bd758104
  fields:
    charge_rounding:
      clause: 3(1)
      line: 19
    cover_date:
      text: 令和6年4月1日
      line: 3
    defers.0:
      clause: 3(2)
      line: 21
    defers.1:
      clause: '5'
      line: 33
    defers.2:
      clause: '5'
      line: 33
    discounts.0.at_zero_usage:
      clause: 4(3)
      line: 29
    discounts.0.cap:
      text: 2,200円
      clause: 4(2)
      line: 27
    discounts.0.rate:
      text: 3パーセント
      clause: 4(1)
      line: 25
    discounts.0.rounding:
      clause: 4(1)
      line: 25
    effective:
      text: 令和6年4月1日
      clause: 附則
      line: 37
    issuer:
      line: 5
    plans.0.seasons.0.bands.0.basic.incl:
      text: '880.00'
      clause: 別表(1)
      line: 46
    plans.0.seasons.0.bands.0.unit.incl:
      text: '222.64'
      clause: 別表(1)
      line: 47
    plans.0.seasons.0.bands.0.up_to:
      text: 15㎥
      clause: 別表(1)
      line: 45
    plans.0.seasons.0.bands.1.basic.incl:
      text: 1,210.00
      clause: 別表(1)
      line: 46
    plans.0.seasons.0.bands.1.over:
      text: 15㎥
      clause: 別表(1)
      line: 45
    plans.0.seasons.0.bands.1.unit.incl:
      text: '200.64'
      clause: 別表(1)
      line: 47
    plans.0.seasons.0.bands.1.up_to:
      text: 40㎥
      clause: 別表(1)
      line: 45
    plans.0.seasons.0.bands.2.basic.incl:
      text: 2,970.00
      clause: 別表(1)
      line: 46
    plans.0.seasons.0.bands.2.over:
      text: 40㎥
      clause: 別表(1)
      line: 45
    plans.0.seasons.0.bands.2.unit.incl:
      text: '156.64'
      clause: 別表(1)
      line: 47
    plans.0.seasons.0.months:
      clause: 2(1)
      line: 13
    plans.0.seasons.1.bands.0.basic.incl:
      text: '880.00'
      clause: 別表(2)
      line: 54
    plans.0.seasons.1.bands.0.unit.incl:
      text: '222.64'
      clause: 別表(2)
      line: 55
    plans.0.seasons.1.bands.0.up_to:
      text: 15㎥
      clause: 別表(2)
      line: 53
    plans.0.seasons.1.bands.1.basic.incl:
      text: 1,375.00
      clause: 別表(2)
      line: 54
    plans.0.seasons.1.bands.1.over:
      text: 15㎥
      clause: 別表(2)
      line: 53
    plans.0.seasons.1.bands.1.unit.incl:
      text: '189.64'
      clause: 別表(2)
      line: 55
    plans.0.seasons.1.months:
      clause: 2(2)
      line: 15
    tax.basis:
      text: '880.00'
      clause: 別表(1)
      line: 46
    title:
      line: 1
    usage_step:
      text: '1'
      clause: 第3条
      line: 23
      document: 1
    tax.rate:
      text: 10パーセント
      clause: 第2条(2)
      line: 17
      document: 1
    tax.rounding:
      clause: 第5条2
      line: 33
      document: 1
    adjustment.base_price:
      text: 91,300円
      clause: 第7条2
      line: 57
      document: 1
    adjustment.cap:
      text: 146,080円
      clause: 第7条4
      line: 63
      document: 1
    adjustment.weights.0.weight:
      text: '0.9520'
      clause: 第7条3
      line: 61
      document: 1
    adjustment.weights.1.weight:
      text: '0.0530'
      clause: 第7条3
      line: 61
      document: 1
    adjustment.above.coefficient:
      text: 0.083円
      clause: 第7条(1)
      line: 51
      document: 1
    adjustment.above.sign:
      clause: 第7条(1)
      line: 51
      document: 1
    adjustment.above.tax:
      clause: 第7条(1)
      line: 51
      document: 1
    adjustment.below.coefficient:
      text: 0.083円
      clause: 第7条(2)
      line: 55
      document: 1
    adjustment.below.sign:
      clause: 第7条(2)
      line: 55
      document: 1
    adjustment.below.tax:
      clause: 第7条(2)
      line: 55
      document: 1
    adjustment.average_rounding:
      clause: 第7条3
      line: 59
      document: 1
    adjustment.change_rounding:
      clause: 第7条5
      line: 65
      document: 1
    adjustment.rate_rounding:
      clause: 第7条
      line: 47
      document: 1
    adjustment.windows.0:
      text: 前年8月から前年10月
      clause: 別表第2
      line: 96
      document: 1
    adjustment.windows.1:
      text: 前年9月から前年11月
      clause: 別表第2
      line: 97
      document: 1
    adjustment.windows.2:
      text: 前年10月から前年12月
      clause: 別表第2
      line: 98
      document: 1
    adjustment.windows.3:
      text: 前年11月から当年1月
      clause: 別表第2
      line: 99
      document: 1
    adjustment.windows.4:
      text: 前年12月から当年2月
      clause: 別表第2
      line: 100
      document: 1
    adjustment.windows.5:
      text: 当年1月から当年3月
      clause: 別表第2
      line: 101
      document: 1
    adjustment.windows.6:
      text: 当年2月から当年4月
      clause: 別表第2
      line: 102
      document: 1
    adjustment.windows.7:
      text: 当年3月から当年5月
      clause: 別表第2
      line: 103
      document: 1
    adjustment.windows.8:
      text: 当年4月から当年6月
      clause: 別表第2
      line: 104
      document: 1
    adjustment.windows.9:
      text: 当年5月から当年7月
      clause: 別表第2
      line: 105
      document: 1
    adjustment.windows.10:
      text: 当年6月から当年8月
      clause: 別表第2
      line: 106
      document: 1
    adjustment.windows.11:
      text: 当年7月から当年9月
      clause: 別表第2
      line: 107
      document: 1
    payment.due_days:
      text: '30'
      clause: 第8条
      line: 69
      document: 1
    payment.holidays:
      clause: 第2条(3)
      line: 19
      document: 1
    payment.interest.base:
      clause: 第9条
      line: 73
      document: 1
    payment.interest.grace_days:
      text: '10'
      clause: 第9条2
      line: 75
      document: 1
    payment.interest.rate:
      text: 0.0274パーセント
      clause: 第9条
      line: 73
      document: 1
    payment.interest.rounding:
      clause: 第9条
      line: 73
      document: 1
    proration.short:
      text: '24'
      clause: 第6条
      line: 39
      document: 1
    proration.long:
      text: '36'
      clause: 第6条
      line: 39
      document: 1
    proration.end_short:
      text: '29'
      clause: 第6条2
      line: 41
      document: 1
    proration.end_long:
      text: '36'
      clause: 第6条2
      line: 41
      document: 1
    proration.month_days:
      text: '30'
      clause: 第6条3
      line: 43
      document: 1
    proration.rounding:
      clause: 第6条3
      line: 43
      document: 1
  set_aside:
  - reason: rounding-unit
    location:
      text: 1円
      clause: 3(1)
      line: 19
  - reason: rounding-unit
    location:
      text: 1円
      clause: 4(1)
      line: 25
