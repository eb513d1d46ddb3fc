format_version: 2
issuer: 丹後瓦斯株式会社
title: 一般ガス個別約款 (厨房給湯暖房契約)
effective: '2025-11-20'
cover_date: '2025-11-20'
defers:
- topic: other
  to: 一般ガス小売供給約款
tax:
  basis: incl
  rate: '0.10'
  rounding:
    unit: '1'
    mode: down
  contained: true
plans:
- seasons:
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - basic:
        incl: '4567.52'
      unit:
        incl: '261.17'
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - basic:
        incl: '4567.52'
      unit:
        incl: '253.47'
adjustment:
  base_price: '82440'
  weights:
  - fuel: lng
    weight: '0.9430'
  - fuel: lpg
    weight: '0.0648'
  above:
    sign: +
    coefficient: '0.083'
    tax: factor
    subtraction: average-base
  below:
    sign: '-'
    coefficient: '0.083'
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
    season: 冬期
  - month: 2
    from_year: -1
    from_month: 9
    to_year: -1
    to_month: 11
    season: 冬期
  - month: 3
    from_year: -1
    from_month: 10
    to_year: -1
    to_month: 12
    season: 冬期
  - month: 4
    from_year: -1
    from_month: 11
    to_year: 0
    to_month: 1
    season: 夏期
  - month: 5
    from_year: -1
    from_month: 12
    to_year: 0
    to_month: 2
    season: 夏期
  - month: 6
    from_year: 0
    from_month: 1
    to_year: 0
    to_month: 3
    season: 夏期
  - month: 7
    from_year: 0
    from_month: 2
    to_year: 0
    to_month: 4
    season: 夏期
  - month: 8
    from_year: 0
    from_month: 3
    to_year: 0
    to_month: 5
    season: 夏期
  - month: 9
    from_year: 0
    from_month: 4
    to_year: 0
    to_month: 6
    season: 夏期
  - month: 10
    from_year: 0
    from_month: 5
    to_year: 0
    to_month: 7
    season: 夏期
  - month: 11
    from_year: 0
    from_month: 6
    to_year: 0
    to_month: 8
    season: 夏期
  - month: 12
    from_year: 0
    from_month: 7
    to_year: 0
    to_month: 9
    season: 冬期
payment:
  early_days: 20
  late_rate: '0.03'
provenance:
  documents:
  - name: tango-chubo.txt
    sha256: 78da3e10af8716c9aba16a230533da910e95f933c4e1bf2efb434445f66940dc
  fields:
    adjustment.above.coefficient:
      text: 0.083円
      clause: 第8条(1)
      line: 116
    adjustment.above.sign:
      clause: 第8条(1)
      line: 116
    adjustment.above.subtraction:
      clause: 第8条2(3)ア
      line: 158
    adjustment.above.tax:
      clause: 第8条(1)
      line: 116
    adjustment.average_rounding:
      clause: 第8条2(2)
      line: 140
    adjustment.base_price:
      text: 82, 440円
      clause: 第8条2(1)
      line: 136
    adjustment.below.coefficient:
      text: 0.083円
      clause: 第8条(2)
      line: 124
    adjustment.below.sign:
      clause: 第8条(2)
      line: 124
    adjustment.below.subtraction:
      clause: 第8条2(3)イ
      line: 162
    adjustment.below.tax:
      clause: 第8条(2)
      line: 124
    adjustment.change_rounding:
      clause: 第8条2(3)
      line: 152
    adjustment.fuel_rounding:
      clause: 第8条2(2)
      line: 140
    adjustment.rate_rounding:
      clause: 第8条(2)
      line: 130
    adjustment.weights.0.weight:
      text: '0.9430'
      clause: 第8条2(2)
      line: 144
    adjustment.weights.1.weight:
      text: '0.0648'
      clause: 第8条2(2)
      line: 144
    adjustment.windows.0:
      text: 前年8月から10月まで
      clause: 別表1(2)①
      line: 190
    adjustment.windows.1:
      text: 前年9月から11月まで
      clause: 別表1(2)②
      line: 192
    adjustment.windows.2:
      text: 前年10月から12月まで
      clause: 別表1(2)③
      line: 194
    adjustment.windows.3:
      text: 前年11月から当年1月まで
      clause: 別表1(2)④
      line: 196
    adjustment.windows.4:
      text: 前年12月から当年2月まで
      clause: 別表1(2)⑤
      line: 197
    adjustment.windows.5:
      text: 当年1月から3月まで
      clause: 別表1(2)⑥
      line: 198
    adjustment.windows.6:
      text: 当年2月から4月まで
      clause: 別表1(2)⑦
      line: 199
    adjustment.windows.7:
      text: 当年3月から5月まで
      clause: 別表1(2)⑧
      line: 200
    adjustment.windows.8:
      text: 当年4月から6月まで
      clause: 別表1(2)⑨
      line: 201
    adjustment.windows.9:
      text: 当年5月から7月まで
      clause: 別表1(2)⑩
      line: 202
    adjustment.windows.10:
      text: 当年6月から8月まで
      clause: 別表1(2)⑪
      line: 203
    adjustment.windows.11:
      text: 当年7月から9月まで
      clause: 別表1(2)⑫
      line: 204
    cover_date:
      text: 令和7年11月20日
      line: 7
    defers.0:
      clause: 第10条
      line: 174
    effective:
      text: 令和7年11月20日
      clause: 附則1
      line: 180
    issuer:
      line: 9
    payment.early_days:
      text: '20'
      clause: 第7条
      line: 104
    payment.late_rate:
      text: 3パーセント
      clause: 第7条
      line: 104
    plans.0.seasons.0.bands.0.basic.incl:
      text: 4, 567.52円
      clause: 別表2(1)①
      line: 215
    plans.0.seasons.0.bands.0.unit.incl:
      text: 261.17円
      clause: 別表2(1)②
      line: 221
    plans.0.seasons.0.months:
      clause: 第3条(6)
      line: 62
    plans.0.seasons.1.bands.0.basic.incl:
      text: 4, 567.52円
      clause: 別表2(1)①
      line: 215
    plans.0.seasons.1.bands.0.unit.incl:
      text: 253.47円
      clause: 別表2(1)②
      line: 221
    plans.0.seasons.1.months:
      clause: 第3条(6)
      line: 62
    tax.basis:
      text: 4, 567.52円
      clause: 別表2(1)①
      line: 215
    tax.contained:
      clause: 別表1(3)
      line: 205
    tax.rate:
      text: 10パーセント
      clause: 第3条(9)
      line: 70
    tax.rounding:
      clause: 第3条(4)
      line: 58
    title:
      line: 3
  set_aside:
  - reason: rounding-unit
    location:
      text: 1円
      clause: 第3条(4)
      line: 58
  - reason: rounding-unit
    location:
      text: 100円
      clause: 第8条(1)
      line: 116
  - reason: rounding-unit
    location:
      text: 100円
      clause: 第8条(2)
      line: 124
  - reason: rounding-unit
    location:
      text: 10円
      clause: 第8条2(2)
      line: 140
  - reason: rounding-unit
    location:
      text: 10円
      clause: 第8条2(2)
      line: 140
  - reason: rounding-unit
    location:
      text: 10円
      clause: 第8条2(2)
      line: 140
  - reason: rounding-unit
    location:
      text: 10円
      clause: 第8条2(2)
      line: 140
  - reason: rounding-unit
    location:
      text: 10円
      clause: 第8条2(2)
      line: 140
  - reason: rounding-unit
    location:
      text: 100円
      clause: 第8条2(3)
      line: 152
  - reason: rounding-unit
    location:
      text: 100円
      clause: 第8条2(3)
      line: 152
  sentences:
    read: 51
    no_bearing:
    - reason: other-subject
      location:
        line: 3
    - reason: other-subject
      count: 2
      location:
        clause: 第1条
        line: 34
    - reason: other-subject
      count: 3
      location:
        clause: 第2条
        line: 38
    - reason: other-term
      count: 7
      location:
        clause: 第3条
        line: 44
    - reason: eligibility
      count: 2
      location:
        clause: 第4条
        line: 72
    - reason: other-subject
      count: 11
      location:
        clause: 第5条
        line: 76
    - reason: heading
      location:
        clause: 第6条
        line: 98
    - reason: input
      location:
        clause: 第6条
        line: 100
    - reason: heading
      location:
        clause: 第7条
        line: 102
    - reason: heading
      location:
        clause: 第8条
        line: 108
    - reason: heading
      location:
        clause: 第8条2(3)
        line: 150
    - reason: other-subject
      count: 5
      location:
        clause: 第9条
        line: 164
    - reason: other-subject
      location:
        clause: 第10条
        line: 172
    - reason: heading
      location:
        clause: 附則1
        line: 178
    - reason: heading
      location:
        clause: 別表1
        line: 184
    - reason: heading
      count: 3
      location:
        clause: 別表2
        line: 209
    - reason: heading
      count: 2
      location:
        clause: 別表2(1)②
        line: 218
    - reason: heading
      location:
        clause: 別表2(2)
        line: 223
