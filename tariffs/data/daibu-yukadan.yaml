format_version: 2
issuer: 株式会社大武
title: 個別約款 (家庭用ガス温水床暖房契約) <床暖料金>
effective: '2019-10-01'
cover_date: '2019-10-01'
transition:
  supplied_by: '2019-09-30'
  start: '2019-10-01'
  end: '2019-10-31'
defers:
- topic: other
  to: ガス小売供給約款
tax:
  basis: incl
  rate: '0.10'
  rounding:
    unit: '1'
    mode: down
  contained: true
charge_rounding:
  unit: '1'
  mode: down
plans:
- seasons:
  - bands:
    - name: A
      up_to: '18'
      basic:
        incl: '759.42'
      unit:
        incl: '244.54'
    - name: B
      over: '18'
      up_to: '33'
      basic:
        incl: '1457.13'
      unit:
        incl: '205.77'
    - name: C
      over: '33'
      up_to: '45'
      basic:
        incl: '2736.28'
      unit:
        incl: '167.01'
    - name: D
      over: '45'
      up_to: '67'
      basic:
        incl: '3207.71'
      unit:
        incl: '156.54'
    - name: E
      over: '67'
      basic:
        incl: '3558.66'
      unit:
        incl: '151.30'
adjustment:
  base_price: '84070'
  weights:
  - fuel: lng
    weight: '0.9783'
  - fuel: lpg
    weight: '0.0232'
  above:
    sign: +
    coefficient: '0.081'
    tax: factor
    subtraction: average-base
  below:
    sign: '-'
    coefficient: '0.081'
    tax: factor
    subtraction: base-average
  fuel_rounding:
    unit: '10'
    mode: half-up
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
- name: 浴乾割引
  rate: '0.05'
  cap: '2200'
  side: incl
  rounding:
    unit: '1'
    mode: down
  at_zero_usage: false
payment:
  due_days: 30
  interest:
    rate: '0.000274'
    grace_days: 10
    base: excl
    rounding:
      unit: '1'
      mode: down
provenance:
  documents:
  - name: daibu-yukadan.txt
    sha256: ec01a68b34c9b0549f663768638f2dcece4a30e2e0efd3b745dbe8bef30b13a5
  fields:
    adjustment.above.coefficient:
      text: 0.081円
      clause: 9(1)①
      line: 110
    adjustment.above.sign:
      clause: 9(1)①
      line: 110
    adjustment.above.subtraction:
      clause: 9(2)③イ
      line: 148
    adjustment.above.tax:
      clause: 9(1)①
      line: 110
    adjustment.average_rounding:
      clause: 9(2)②
      line: 129
    adjustment.base_price:
      text: 84,070円
      clause: 9(2)①
      line: 125
    adjustment.below.coefficient:
      text: 0.081円
      clause: 9(1)②
      line: 115
    adjustment.below.sign:
      clause: 9(1)②
      line: 115
    adjustment.below.subtraction:
      clause: 9(2)③ロ
      line: 150
    adjustment.below.tax:
      clause: 9(1)②
      line: 115
    adjustment.change_rounding:
      clause: 9(2)③
      line: 143
    adjustment.fuel_rounding:
      clause: 9(2)②
      line: 129
    adjustment.rate_rounding:
      clause: 9(1)②
      line: 119
    adjustment.weights.0.weight:
      text: '0.9783'
      clause: 9(2)②
      line: 135
    adjustment.weights.1.weight:
      text: '0.0232'
      clause: 9(2)②
      line: 135
    adjustment.windows.0:
      text: 前年8月から10月まで
      clause: 別表2(2)①
      line: 204
    adjustment.windows.1:
      text: 前年9月から11月まで
      clause: 別表2(2)②
      line: 205
    adjustment.windows.2:
      text: 前年10月から12月まで
      clause: 別表2(2)③
      line: 206
    adjustment.windows.3:
      text: 前年11月から当年1月まで
      clause: 別表2(2)④
      line: 207
    adjustment.windows.4:
      text: 前年12月から当年2月まで
      clause: 別表2(2)⑤
      line: 208
    adjustment.windows.5:
      text: 当年1月から3月まで
      clause: 別表2(2)⑥
      line: 209
    adjustment.windows.6:
      text: 当年2月から4月まで
      clause: 別表2(2)⑦
      line: 211
    adjustment.windows.7:
      text: 当年3月から5月まで
      clause: 別表2(2)⑧
      line: 212
    adjustment.windows.8:
      text: 当年4月から6月まで
      clause: 別表2(2)⑨
      line: 213
    adjustment.windows.9:
      text: 当年5月から7月まで
      clause: 別表2(2)⑩
      line: 214
    adjustment.windows.10:
      text: 当年6月から8月まで
      clause: 別表2(2)⑪
      line: 215
    adjustment.windows.11:
      text: 当年7月から9月まで
      clause: 別表2(2)⑫
      line: 216
    charge_rounding:
      clause: 7(2)
      line: 81
    cover_date:
      text: 令和元年10月1日
      line: 7
    defers.0:
      clause: '13'
      line: 178
    discounts.0.at_zero_usage:
      clause: 10(1)
      line: 154
    discounts.0.cap:
      text: 2,200円
      clause: 10(2)
      line: 158
    discounts.0.rate:
      text: 5 \text{パーセント
      clause: 10(1)
      line: 156
    discounts.0.rounding:
      clause: 10(1)
      line: 156
    discounts.0.side:
      clause: 10(2)
      line: 158
    effective:
      text: 令和元年10月1日
      clause: 附則1
      line: 184
    issuer:
      line: 9
    payment.due_days:
      text: '30'
      clause: 7(3)
      line: 82
    payment.interest.base:
      clause: 8(2)
      line: 93
    payment.interest.grace_days:
      text: '10'
      clause: 8(1)②
      line: 91
    payment.interest.rate:
      text: 0.0274パーセント
      clause: 8(2)
      line: 95
    payment.interest.rounding:
      clause: 8(2)
      line: 93
    plans.0.seasons.0.bands.0.basic.incl:
      text: 759.42円
      clause: 別表3(1)
      line: 225
    plans.0.seasons.0.bands.0.unit.incl:
      text: 244.54円
      clause: 別表3(2)
      line: 230
    plans.0.seasons.0.bands.0.up_to:
      text: 18立方メートル
      clause: 別表1
      line: 194
    plans.0.seasons.0.bands.1.basic.incl:
      text: 1457.13円
      clause: 別表4(1)
      line: 241
    plans.0.seasons.0.bands.1.over:
      text: 18立方メートル
      clause: 別表1
      line: 195
    plans.0.seasons.0.bands.1.unit.incl:
      text: 205.77円
      clause: 別表4(2)
      line: 246
    plans.0.seasons.0.bands.1.up_to:
      text: 33立方メートル
      clause: 別表1
      line: 195
    plans.0.seasons.0.bands.2.basic.incl:
      text: 2736.28円
      clause: 別表5(1)
      line: 257
    plans.0.seasons.0.bands.2.over:
      text: 33立方メートル
      clause: 別表1
      line: 196
    plans.0.seasons.0.bands.2.unit.incl:
      text: 167.01円
      clause: 別表5(2)
      line: 262
    plans.0.seasons.0.bands.2.up_to:
      text: 45立方メートル
      clause: 別表1
      line: 196
    plans.0.seasons.0.bands.3.basic.incl:
      text: 3207.71円
      clause: 別表6(1)
      line: 273
    plans.0.seasons.0.bands.3.over:
      text: 45立方メートル
      clause: 別表1
      line: 197
    plans.0.seasons.0.bands.3.unit.incl:
      text: 156.54円
      clause: 別表6(2)
      line: 278
    plans.0.seasons.0.bands.3.up_to:
      text: 67立方メートル
      clause: 別表1
      line: 197
    plans.0.seasons.0.bands.4.basic.incl:
      text: 3558.66円
      clause: 別表7(1)
      line: 289
    plans.0.seasons.0.bands.4.over:
      text: 67立方メートル
      clause: 別表1
      line: 198
    plans.0.seasons.0.bands.4.unit.incl:
      text: 151.30円
      clause: 別表7(2)
      line: 294
    tax.basis:
      text: 759.42円
      clause: 別表3(1)
      line: 225
    tax.contained:
      clause: 別表2(3)
      line: 217
    tax.rate:
      text: 10%
      clause: 3(5)
      line: 53
    tax.rounding:
      clause: 3(4)
      line: 52
    title:
      line: 3
    transition.end:
      text: 令和元年10月31日
      clause: 附則2
      line: 188
    transition.start:
      text: 令和元年10月1日
      clause: 附則2
      line: 188
    transition.supplied_by:
      text: 令和元年9月30日
      clause: 附則2
      line: 188
  set_aside:
  - reason: repeated
    location:
      text: 2,200円
      clause: 10(2)
      line: 158
  - reason: repeated
    location:
      text: 2,200円
      clause: 10(2)
      line: 158
  - reason: rounding-unit
    location:
      text: 1円
      clause: 3(4)
      line: 52
  - reason: rounding-unit
    location:
      text: 1円
      clause: 7(2)
      line: 81
  - reason: rounding-unit
    location:
      text: 1円
      clause: 8(2)
      line: 93
  - reason: rounding-unit
    location:
      text: 100円
      clause: 9(1)①
      line: 110
  - reason: rounding-unit
    location:
      text: 100円
      clause: 9(1)②
      line: 115
  - reason: rounding-unit
    location:
      text: 10円
      clause: 9(2)②
      line: 129
  - reason: rounding-unit
    location:
      text: 10円
      clause: 9(2)②
      line: 129
  - reason: rounding-unit
    location:
      text: 10円
      clause: 9(2)②
      line: 129
  - reason: rounding-unit
    location:
      text: 10円
      clause: 9(2)②
      line: 129
  - reason: rounding-unit
    location:
      text: 10円
      clause: 9(2)②
      line: 129
  - reason: rounding-unit
    location:
      text: 100円
      clause: 9(2)③
      line: 143
  - reason: rounding-unit
    location:
      text: 100円
      clause: 9(2)③
      line: 143
  - reason: rounding-unit
    location:
      text: 1円
      clause: 10(1)
      line: 156
  sentences:
    read: 80
    no_bearing:
    - reason: other-subject
      count: 2
      location:
        line: 3
    - reason: other-subject
      count: 2
      location:
        clause: '1'
        line: 33
    - reason: other-subject
      count: 6
      location:
        clause: '2'
        line: 37
    - reason: occasional
      location:
        clause: 2(3)①
        line: 42
    - reason: other-subject
      count: 2
      location:
        clause: 2(3)②
        line: 43
    - reason: other-term
      count: 4
      location:
        clause: '3'
        line: 46
    - reason: eligibility
      count: 2
      location:
        clause: '4'
        line: 56
    - reason: other-subject
      count: 14
      location:
        clause: '5'
        line: 60
    - reason: heading
      location:
        clause: '6'
        line: 74
    - reason: input
      location:
        clause: '6'
        line: 76
    - reason: heading
      location:
        clause: '7'
        line: 78
    - reason: eligibility
      count: 2
      location:
        clause: 7(4)
        line: 83
    - reason: heading
      location:
        clause: '8'
        line: 85
    - reason: discretion
      location:
        clause: 8(1)①
        line: 89
    - reason: heading
      location:
        clause: '9'
        line: 101
    - reason: heading
      location:
        clause: 9(2)③
        line: 141
    - reason: heading
      location:
        clause: '10'
        line: 152
    - reason: occasional
      count: 3
      location:
        clause: '11'
        line: 162
    - reason: other-subject
      count: 6
      location:
        clause: '12'
        line: 168
    - reason: other-subject
      location:
        clause: '13'
        line: 176
    - reason: other-subject
      location:
        clause: 附則1
        line: 182
    - reason: other-subject
      location:
        clause: 附則2
        line: 186
    - reason: heading
      location:
        clause: 別表2
        line: 200
    - reason: heading
      count: 2
      location:
        clause: 別表3
        line: 221
    - reason: heading
      location:
        clause: 別表3(2)
        line: 228
    - reason: heading
      count: 2
      location:
        clause: 別表4
        line: 237
    - reason: heading
      location:
        clause: 別表4(2)
        line: 244
    - reason: heading
      count: 2
      location:
        clause: 別表5
        line: 253
    - reason: heading
      location:
        clause: 別表5(2)
        line: 260
    - reason: heading
      count: 2
      location:
        clause: 別表6
        line: 269
    - reason: heading
      location:
        clause: 別表6(2)
        line: 276
    - reason: heading
      count: 2
      location:
        clause: 別表7
        line: 285
    - reason: heading
      location:
        clause: 別表7(2)
        line: 292
  occasional:
  - kind: settlement
    heading: 精算
    location:
      clause: 11(1)
      line: 164
