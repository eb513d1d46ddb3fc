format_version: 2
issuer: 古川ガス株式会社
title: 選択約款 (家庭用温水暖房・浴室暖房契約) <温水あったかプラン>
effective: '2014-04-01'
cover_date: '2014-04-01'
transition:
  supplied_by: '2014-03-31'
  start: '2014-04-01'
  end: '2014-04-30'
defers:
- topic: other
  to: 供給約款
tax:
  basis: excl
  rounding:
    unit: '1'
    mode: down
  added: true
plans:
- seasons:
  - bands:
    - name: A
      up_to: '19'
      basic:
        incl: '776.52'
        excl: '719.00'
      unit:
        incl: '203.1264'
        excl: '188.0800'
    - name: B
      over: '19'
      up_to: '34'
      basic:
        incl: '2103.84'
        excl: '1948.00'
      unit:
        incl: '136.5768'
        excl: '126.4600'
    - name: C
      over: '34'
      basic:
        incl: '3115.80'
        excl: '2885.00'
      unit:
        incl: '107.8380'
        excl: '99.8500'
adjustment:
  base_price: '82620'
  cap: '132190'
  weights:
  - fuel: lng
    weight: '0.9702'
  - fuel: lpg
    weight: '0.0324'
  above:
    sign: +
    coefficient: '0.081'
    tax: none
    subtraction: average-base
  below:
    sign: '-'
    coefficient: '0.081'
    tax: none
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
payment:
  early_days: 20
  late_rate: '0.03'
provenance:
  documents:
  - name: furukawa-onsui.txt
    sha256: 03ca9227d157d9a6a7bae580de105869f7ca4a259bda8c378dabdf49ac749e32
  fields:
    adjustment.above.coefficient:
      text: 0.081円
      clause: 8(1)①
      line: 74
    adjustment.above.sign:
      clause: 8(1)①
      line: 74
    adjustment.above.subtraction:
      clause: 8(2)③イ
      line: 116
    adjustment.above.tax:
      text: 0.081円
      clause: 8(1)①
      line: 74
    adjustment.average_rounding:
      clause: 8(2)②
      line: 94
    adjustment.base_price:
      text: 82,620円
      clause: 8(2)①
      line: 90
    adjustment.below.coefficient:
      text: 0.081円
      clause: 8(1)②
      line: 80
    adjustment.below.sign:
      clause: 8(1)②
      line: 80
    adjustment.below.subtraction:
      clause: 8(2)③ロ
      line: 120
    adjustment.below.tax:
      text: 0.081円
      clause: 8(1)②
      line: 80
    adjustment.cap:
      text: 132,190円
      clause: 8(2)②
      line: 94
    adjustment.change_rounding:
      clause: 8(2)③
      line: 110
    adjustment.fuel_rounding:
      clause: 8(2)②
      line: 94
    adjustment.rate_rounding:
      clause: 8(1)②
      line: 84
    adjustment.weights.0.weight:
      text: '0.9702'
      clause: 8(2)②
      line: 100
    adjustment.weights.1.weight:
      text: '0.0324'
      clause: 8(2)②
      line: 102
    adjustment.windows.0:
      text: 前年8月から10月まで
      clause: 別表1(3)①
      line: 149
    adjustment.windows.1:
      text: 前年9月から11月まで
      clause: 別表1(3)②
      line: 150
    adjustment.windows.2:
      text: 前年10月から12月まで
      clause: 別表1(3)③
      line: 151
    adjustment.windows.3:
      text: 前年11月から当年1月まで
      clause: 別表1(3)④
      line: 152
    adjustment.windows.4:
      text: 前年12月から当年2月まで
      clause: 別表1(3)⑤
      line: 156
    adjustment.windows.5:
      text: 当年1月から3月まで
      clause: 別表1(3)⑥
      line: 157
    adjustment.windows.6:
      text: 当年2月から4月まで
      clause: 別表1(3)⑦
      line: 158
    adjustment.windows.7:
      text: 当年3月から5月まで
      clause: 別表1(3)⑧
      line: 159
    adjustment.windows.8:
      text: 当年4月から6月まで
      clause: 別表1(3)⑨
      line: 160
    adjustment.windows.9:
      text: 当年5月から7月まで
      clause: 別表1(3)⑩
      line: 161
    adjustment.windows.10:
      text: 当年6月から8月まで
      clause: 別表1(3)⑪
      line: 162
    adjustment.windows.11:
      text: 当年7月から9月まで
      clause: 別表1(3)⑫
      line: 163
    cover_date:
      text: 平成26年
      line: 13
    defers.0:
      clause: '10'
      line: 130
    effective:
      text: 平成26年4月1日
      clause: 附則1
      line: 136
    issuer:
      line: 15
    payment.early_days:
      text: '20'
      clause: 7(1)
      line: 63
    payment.late_rate:
      text: 3パーセント
      clause: 7(1)
      line: 63
    plans.0.seasons.0.bands.0.basic.excl:
      text: 719.00円
      clause: 別表2(2)①
      line: 180
    plans.0.seasons.0.bands.0.basic.incl:
      text: 776.52円
      clause: 別表2(2)①
      line: 179
    plans.0.seasons.0.bands.0.unit.excl:
      text: 188.0800円
      clause: 別表2(2)①
      line: 185
    plans.0.seasons.0.bands.0.unit.incl:
      text: 203.1264円
      clause: 別表2(2)①
      line: 184
    plans.0.seasons.0.bands.0.up_to:
      text: 19立方メートル
      clause: 別表2(1)
      line: 169
    plans.0.seasons.0.bands.1.basic.excl:
      text: 1, 948.00円
      clause: 別表2(2)②
      line: 192
    plans.0.seasons.0.bands.1.basic.incl:
      text: 2, 103.84円
      clause: 別表2(2)②
      line: 191
    plans.0.seasons.0.bands.1.over:
      text: 19立方メートル
      clause: 別表2(1)
      line: 170
    plans.0.seasons.0.bands.1.unit.excl:
      text: 126.4600円
      clause: 別表2(2)②
      line: 197
    plans.0.seasons.0.bands.1.unit.incl:
      text: 136.5768円
      clause: 別表2(2)②
      line: 196
    plans.0.seasons.0.bands.1.up_to:
      text: 34立方メートル
      clause: 別表2(1)
      line: 170
    plans.0.seasons.0.bands.2.basic.excl:
      text: 2, 885.00円
      clause: 別表2(2)③
      line: 204
    plans.0.seasons.0.bands.2.basic.incl:
      text: 3, 115.80円
      clause: 別表2(2)③
      line: 203
    plans.0.seasons.0.bands.2.over:
      text: 34立方メートル
      clause: 別表2(1)
      line: 171
    plans.0.seasons.0.bands.2.unit.excl:
      text: 99.8500円
      clause: 別表2(2)③
      line: 209
    plans.0.seasons.0.bands.2.unit.incl:
      text: 107.8380円
      clause: 別表2(2)③
      line: 208
    tax.added:
      clause: 7(1)
      line: 63
    tax.basis:
      clause: 8(1)
      line: 69
    tax.rounding:
      clause: 3(6)
      line: 33
    title:
      line: 3
    transition.end:
      text: 平成26年4月30日
      clause: 附則2(1)
      line: 140
    transition.start:
      text: 平成26年4月1日
      clause: 附則2(1)
      line: 140
    transition.supplied_by:
      text: 平成26年3月31日
      clause: 附則2(1)
      line: 140
  set_aside:
  - reason: repeated
    location:
      text: 132,190円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 1円
      clause: 3(6)
      line: 33
  - reason: rounding-unit
    location:
      text: 100円
      clause: 8(1)①
      line: 74
  - reason: rounding-unit
    location:
      text: 100円
      clause: 8(1)②
      line: 80
  - reason: rounding-unit
    location:
      text: 10円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 10円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 10円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 10円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 10円
      clause: 8(2)②
      line: 94
  - reason: rounding-unit
    location:
      text: 100円
      clause: 8(2)③
      line: 110
  - reason: rounding-unit
    location:
      text: 100円
      clause: 8(2)③
      line: 110
  sentences:
    read: 60
    no_bearing:
    - reason: other-subject
      count: 7
      location:
        line: 3
    - reason: other-subject
      count: 2
      location:
        clause: '1'
        line: 17
    - reason: other-subject
      count: 4
      location:
        clause: '2'
        line: 21
    - reason: other-term
      count: 6
      location:
        clause: '3'
        line: 26
    - reason: eligibility
      count: 2
      location:
        clause: '4'
        line: 38
    - reason: other-subject
      count: 11
      location:
        clause: '5'
        line: 42
    - reason: heading
      location:
        clause: '6'
        line: 57
    - reason: input
      count: 2
      location:
        clause: '6'
        line: 59
    - reason: heading
      location:
        clause: '7'
        line: 61
    - reason: heading
      location:
        clause: '8'
        line: 67
    - reason: heading
      location:
        clause: 8(2)②
        line: 92
    - reason: heading
      location:
        clause: 8(2)③
        line: 108
    - reason: other-subject
      count: 6
      location:
        clause: '9'
        line: 122
    - reason: other-subject
      location:
        clause: '10'
        line: 128
    - reason: heading
      location:
        clause: 附則1
        line: 134
    - reason: other-subject
      location:
        clause: 附則2
        line: 138
    - reason: heading
      location:
        clause: 別表1
        line: 144
    - reason: heading
      location:
        clause: 別表2
        line: 165
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 173
    - reason: heading
      location:
        clause: 別表2(2)①
        line: 182
    - reason: heading
      location:
        clause: 別表2(2)②
        line: 187
    - reason: heading
      location:
        clause: 別表2(2)②
        line: 194
    - reason: heading
      location:
        clause: 別表2(2)③
        line: 199
    - reason: heading
      location:
        clause: 別表2(2)③
        line: 206
