format_version: 2
issuer: 河内長野ガス株式会社
title: 個別約款(あったか料金契約)
effective: '2022-03-01'
cover_date: '2022-03-01'
defers:
- topic: other
  to: 基本約款
- topic: adjustment
  to: 基本約款
tax:
  basis: incl
  rounding:
    unit: '1'
    mode: down
  contained: true
plans:
- name: あったか一種
  equipment:
  - 床暖房(給湯器)
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '200.38'
    - name: B
      over: '20'
      basic:
        incl: '2109.36'
      unit:
        incl: '137.26'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '200.38'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1417.17'
      unit:
        incl: '171.87'
    - name: E
      over: '60'
      basic:
        incl: '3719.23'
      unit:
        incl: '133.50'
- name: あったか二種
  equipment:
  - 床暖房(給湯器)
  - 浴乾
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '188.16'
    - name: B
      over: '20'
      basic:
        incl: '2032.15'
      unit:
        incl: '128.90'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '188.16'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1382.13'
      unit:
        incl: '161.40'
    - name: E
      over: '60'
      basic:
        incl: '3544.24'
      unit:
        incl: '125.36'
- name: あったか三種
  equipment:
  - 床暖房(給湯器)
  - 浴乾
  - ガスコンロ
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '184.37'
    - name: B
      over: '20'
      basic:
        incl: '2008.52'
      unit:
        incl: '126.30'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '184.37'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1371.74'
      unit:
        incl: '158.13'
    - name: E
      over: '60'
      basic:
        incl: '3489.86'
      unit:
        incl: '122.83'
- name: あったか四種
  equipment:
  - 床暖房(高効率給湯器)
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '189.97'
    - name: B
      over: '20'
      basic:
        incl: '2008.32'
      unit:
        incl: '131.91'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '189.97'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1302.89'
      unit:
        incl: '167.17'
    - name: E
      over: '60'
      basic:
        incl: '3685.61'
      unit:
        incl: '127.46'
- name: あったか五種
  equipment:
  - 床暖房(高効率給湯器)
  - 浴乾
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '178.38'
    - name: B
      over: '20'
      basic:
        incl: '1937.23'
      unit:
        incl: '123.87'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '178.38'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1274.77'
      unit:
        incl: '156.99'
    - name: E
      over: '60'
      basic:
        incl: '3512.67'
      unit:
        incl: '119.70'
- name: あったか六種
  equipment:
  - 床暖房(高効率給湯器)
  - 浴乾
  - ガスコンロ
  seasons:
  - name: 夏期
    months: [4, 5, 6, 7, 8, 9, 10, 11]
    bands:
    - name: A
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '173.64'
    - name: B
      over: '20'
      basic:
        incl: '1908.30'
      unit:
        incl: '120.58'
  - name: 冬期
    months: [12, 1, 2, 3]
    bands:
    - name: C
      up_to: '20'
      basic:
        incl: '847.00'
      unit:
        incl: '173.64'
    - name: D
      over: '20'
      up_to: '60'
      basic:
        incl: '1263.77'
      unit:
        incl: '152.81'
    - name: E
      over: '60'
      basic:
        incl: '3441.17'
      unit:
        incl: '116.52'
provenance:
  documents:
  - name: kawachinagano-attaka.txt
    sha256: 5879317b9b7f42faa3ef6f945b831e6c94762d9167bdc72f75339b2b11b59daa
  fields:
    cover_date:
      text: 2022年3月1日
      line: 5
    defers.0:
      clause: '7'
      line: 89
    defers.1:
      clause: 別表1(2)
      line: 102
    effective:
      text: 2022年3月1日
      clause: 付則1
      line: 95
    issuer:
      line: 7
    plans.0.equipment:
      clause: '4'
      line: 67
    plans.0.name:
      clause: 別表2(2)
      line: 123
    plans.0.seasons.0.bands.0.basic.incl:
      text: 847.00円
      clause: 別表2(2)イ
      line: 131
    plans.0.seasons.0.bands.0.unit.incl:
      text: 200.38円
      clause: 別表2(2)ロ
      line: 138
    plans.0.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.0.seasons.0.bands.1.basic.incl:
      text: 2,109.36円
      clause: 別表2(2)イ
      line: 151
    plans.0.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.0.seasons.0.bands.1.unit.incl:
      text: 137.26円
      clause: 別表2(2)ロ
      line: 158
    plans.0.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.0.seasons.1.bands.0.basic.incl:
      text: 847.00円
      clause: 別表2(2)イ
      line: 171
    plans.0.seasons.1.bands.0.unit.incl:
      text: 200.38円
      clause: 別表2(2)ロ
      line: 178
    plans.0.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.0.seasons.1.bands.1.basic.incl:
      text: 1,417.17円
      clause: 別表2(2)イ
      line: 191
    plans.0.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.0.seasons.1.bands.1.unit.incl:
      text: 171.87円
      clause: 別表2(2)ロ
      line: 198
    plans.0.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.0.seasons.1.bands.2.basic.incl:
      text: 3,719.23円
      clause: 別表2(2)イ
      line: 211
    plans.0.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.0.seasons.1.bands.2.unit.incl:
      text: 133.50 円
      clause: 別表2(2)ロ
      line: 218
    plans.0.seasons.1.months:
      clause: 2(9)
      line: 51
    plans.1.equipment:
      clause: '4'
      line: 68
    plans.1.name:
      clause: 別表2(3)
      line: 225
    plans.1.seasons.0.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(3)イ
      line: 233
    plans.1.seasons.0.bands.0.unit.incl:
      text: 188.16 円
      clause: 別表2(3)ロ
      line: 240
    plans.1.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.1.seasons.0.bands.1.basic.incl:
      text: 2,032.15 円
      clause: 別表2(3)イ
      line: 253
    plans.1.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.1.seasons.0.bands.1.unit.incl:
      text: 128.90 円
      clause: 別表2(3)ロ
      line: 260
    plans.1.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.1.seasons.1.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(3)イ
      line: 273
    plans.1.seasons.1.bands.0.unit.incl:
      text: 188.16 円
      clause: 別表2(3)ロ
      line: 280
    plans.1.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.1.seasons.1.bands.1.basic.incl:
      text: 1,382.13 円
      clause: 別表2(3)イ
      line: 293
    plans.1.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.1.seasons.1.bands.1.unit.incl:
      text: 161.40 円
      clause: 別表2(3)ロ
      line: 300
    plans.1.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.1.seasons.1.bands.2.basic.incl:
      text: 3,544.24 円
      clause: 別表2(3)イ
      line: 313
    plans.1.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.1.seasons.1.bands.2.unit.incl:
      text: 125.36 円
      clause: 別表2(3)ロ
      line: 320
    plans.1.seasons.1.months:
      clause: 2(9)
      line: 51
    plans.2.equipment:
      clause: '4'
      line: 69
    plans.2.name:
      clause: 別表2(4)
      line: 327
    plans.2.seasons.0.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(4)イ
      line: 335
    plans.2.seasons.0.bands.0.unit.incl:
      text: 184.37 円
      clause: 別表2(4)ロ
      line: 342
    plans.2.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.2.seasons.0.bands.1.basic.incl:
      text: 2,008.52円
      clause: 別表2(4)イ
      line: 355
    plans.2.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.2.seasons.0.bands.1.unit.incl:
      text: 126.30円
      clause: 別表2(4)ロ
      line: 362
    plans.2.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.2.seasons.1.bands.0.basic.incl:
      text: 847.00円
      clause: 別表2(4)イ
      line: 375
    plans.2.seasons.1.bands.0.unit.incl:
      text: 184.37円
      clause: 別表2(4)ロ
      line: 382
    plans.2.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.2.seasons.1.bands.1.basic.incl:
      text: 1,371.74円
      clause: 別表2(4)イ
      line: 395
    plans.2.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.2.seasons.1.bands.1.unit.incl:
      text: 158.13円
      clause: 別表2(4)ロ
      line: 402
    plans.2.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.2.seasons.1.bands.2.basic.incl:
      text: 3,489.86円
      clause: 別表2(4)イ
      line: 415
    plans.2.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.2.seasons.1.bands.2.unit.incl:
      text: 122.83 円
      clause: 別表2(4)ロ
      line: 422
    plans.2.seasons.1.months:
      clause: 2(9)
      line: 51
    plans.3.equipment:
      clause: '4'
      line: 70
    plans.3.name:
      clause: 別表2(5)
      line: 429
    plans.3.seasons.0.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(5)イ
      line: 437
    plans.3.seasons.0.bands.0.unit.incl:
      text: 189.97 円
      clause: 別表2(5)ロ
      line: 444
    plans.3.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.3.seasons.0.bands.1.basic.incl:
      text: 2,008.32 円
      clause: 別表2(5)イ
      line: 457
    plans.3.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.3.seasons.0.bands.1.unit.incl:
      text: 131.91 円
      clause: 別表2(5)ロ
      line: 464
    plans.3.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.3.seasons.1.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(5)イ
      line: 477
    plans.3.seasons.1.bands.0.unit.incl:
      text: 189.97 円
      clause: 別表2(5)ロ
      line: 484
    plans.3.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.3.seasons.1.bands.1.basic.incl:
      text: 1,302.89 円
      clause: 別表2(5)イ
      line: 497
    plans.3.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.3.seasons.1.bands.1.unit.incl:
      text: 167.17 円
      clause: 別表2(5)ロ
      line: 504
    plans.3.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.3.seasons.1.bands.2.basic.incl:
      text: 3,685.61 円
      clause: 別表2(5)イ
      line: 517
    plans.3.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.3.seasons.1.bands.2.unit.incl:
      text: 127.46 円
      clause: 別表2(5)ロ
      line: 524
    plans.3.seasons.1.months:
      clause: 2(9)
      line: 51
    plans.4.equipment:
      clause: '4'
      line: 71
    plans.4.name:
      clause: 別表2(6)
      line: 531
    plans.4.seasons.0.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(6)イ
      line: 539
    plans.4.seasons.0.bands.0.unit.incl:
      text: 178.38 円
      clause: 別表2(6)ロ
      line: 546
    plans.4.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.4.seasons.0.bands.1.basic.incl:
      text: 1,937.23円
      clause: 別表2(6)イ
      line: 559
    plans.4.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.4.seasons.0.bands.1.unit.incl:
      text: 123.87円
      clause: 別表2(6)ロ
      line: 566
    plans.4.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.4.seasons.1.bands.0.basic.incl:
      text: 847.00円
      clause: 別表2(6)イ
      line: 579
    plans.4.seasons.1.bands.0.unit.incl:
      text: 178.38円
      clause: 別表2(6)ロ
      line: 586
    plans.4.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.4.seasons.1.bands.1.basic.incl:
      text: 1,274.77円
      clause: 別表2(6)イ
      line: 599
    plans.4.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.4.seasons.1.bands.1.unit.incl:
      text: 156.99円
      clause: 別表2(6)ロ
      line: 606
    plans.4.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.4.seasons.1.bands.2.basic.incl:
      text: 3,512.67円
      clause: 別表2(6)イ
      line: 619
    plans.4.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.4.seasons.1.bands.2.unit.incl:
      text: 119.70 円
      clause: 別表2(6)ロ
      line: 626
    plans.4.seasons.1.months:
      clause: 2(9)
      line: 51
    plans.5.equipment:
      clause: '4'
      line: 72
    plans.5.name:
      clause: 別表2(7)
      line: 633
    plans.5.seasons.0.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(7)イ
      line: 641
    plans.5.seasons.0.bands.0.unit.incl:
      text: 173.64 円
      clause: 別表2(7)ロ
      line: 648
    plans.5.seasons.0.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 111
    plans.5.seasons.0.bands.1.basic.incl:
      text: 1,908.30 円
      clause: 別表2(7)イ
      line: 661
    plans.5.seasons.0.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 113
    plans.5.seasons.0.bands.1.unit.incl:
      text: 120.58 円
      clause: 別表2(7)ロ
      line: 668
    plans.5.seasons.0.months:
      clause: 2(9)
      line: 51
    plans.5.seasons.1.bands.0.basic.incl:
      text: 847.00 円
      clause: 別表2(7)イ
      line: 681
    plans.5.seasons.1.bands.0.unit.incl:
      text: 173.64 円
      clause: 別表2(7)ロ
      line: 688
    plans.5.seasons.1.bands.0.up_to:
      text: 20立方メートル
      clause: 別表2(1)
      line: 115
    plans.5.seasons.1.bands.1.basic.incl:
      text: 1,263.77 円
      clause: 別表2(7)イ
      line: 701
    plans.5.seasons.1.bands.1.over:
      text: 20立方メートル
      clause: 別表2(1)
      line: 117
    plans.5.seasons.1.bands.1.unit.incl:
      text: 152.81 円
      clause: 別表2(7)ロ
      line: 708
    plans.5.seasons.1.bands.1.up_to:
      text: 60立方メートル
      clause: 別表2(1)
      line: 117
    plans.5.seasons.1.bands.2.basic.incl:
      text: 3,441.17 円
      clause: 別表2(7)イ
      line: 721
    plans.5.seasons.1.bands.2.over:
      text: 60立方メートル
      clause: 別表2(1)
      line: 119
    plans.5.seasons.1.bands.2.unit.incl:
      text: 116.52 円
      clause: 別表2(7)ロ
      line: 728
    plans.5.seasons.1.months:
      clause: 2(9)
      line: 51
    tax.basis:
      text: 847.00円
      clause: 別表2(2)イ
      line: 131
    tax.contained:
      clause: 別表1(3)
      line: 103
    tax.rounding:
      clause: 別表1(3)
      line: 103
    title:
      line: 3
  set_aside:
  - reason: condition
    location:
      text: 90パーセント
      clause: 2(4)
      line: 46
  sentences:
    read: 105
    no_bearing:
    - reason: other-subject
      location:
        line: 3
    - reason: other-subject
      count: 2
      location:
        clause: '1'
        line: 35
    - reason: other-term
      count: 12
      location:
        clause: '2'
        line: 39
    - reason: eligibility
      count: 4
      location:
        clause: '3'
        line: 53
    - reason: heading
      location:
        clause: '4'
        line: 61
    - reason: heading
      count: 7
      location:
        clause: '4'
        line: 65
    - reason: other-subject
      count: 7
      location:
        clause: '5'
        line: 74
    - reason: occasional
      count: 3
      location:
        clause: '6'
        line: 80
    - reason: other-subject
      location:
        clause: '7'
        line: 87
    - reason: other-subject
      location:
        clause: 付則1
        line: 93
    - reason: heading
      location:
        clause: 別表1
        line: 99
    - reason: heading
      location:
        clause: 別表2
        line: 107
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 123
    - reason: heading
      location:
        clause: 別表2(2)ロ
        line: 134
    - reason: heading
      location:
        clause: 別表2(2)ハ
        line: 141
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 145
    - reason: heading
      location:
        clause: 別表2(2)ロ
        line: 154
    - reason: heading
      location:
        clause: 別表2(2)ハ
        line: 161
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 165
    - reason: heading
      location:
        clause: 別表2(2)ロ
        line: 174
    - reason: heading
      location:
        clause: 別表2(2)ハ
        line: 181
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 185
    - reason: heading
      location:
        clause: 別表2(2)ロ
        line: 194
    - reason: heading
      location:
        clause: 別表2(2)ハ
        line: 201
    - reason: heading
      count: 2
      location:
        clause: 別表2(2)
        line: 205
    - reason: heading
      location:
        clause: 別表2(2)ロ
        line: 214
    - reason: heading
      location:
        clause: 別表2(2)ハ
        line: 221
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 225
    - reason: heading
      location:
        clause: 別表2(3)ロ
        line: 236
    - reason: heading
      location:
        clause: 別表2(3)ハ
        line: 243
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 247
    - reason: heading
      location:
        clause: 別表2(3)ロ
        line: 256
    - reason: heading
      location:
        clause: 別表2(3)ハ
        line: 263
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 267
    - reason: heading
      location:
        clause: 別表2(3)ロ
        line: 276
    - reason: heading
      location:
        clause: 別表2(3)ハ
        line: 283
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 287
    - reason: heading
      location:
        clause: 別表2(3)ロ
        line: 296
    - reason: heading
      location:
        clause: 別表2(3)ハ
        line: 303
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 307
    - reason: heading
      location:
        clause: 別表2(3)ロ
        line: 316
    - reason: heading
      location:
        clause: 別表2(3)ハ
        line: 323
    - reason: heading
      count: 2
      location:
        clause: 別表2(4)
        line: 327
    - reason: heading
      location:
        clause: 別表2(4)ロ
        line: 338
    - reason: heading
      location:
        clause: 別表2(4)ハ
        line: 345
    - reason: heading
      count: 2
      location:
        clause: 別表2(4)
        line: 349
    - reason: heading
      location:
        clause: 別表2(4)ロ
        line: 358
    - reason: heading
      location:
        clause: 別表2(4)ハ
        line: 365
    - reason: heading
      count: 2
      location:
        clause: 別表2(4)
        line: 369
    - reason: heading
      location:
        clause: 別表2(4)ロ
        line: 378
    - reason: heading
      location:
        clause: 別表2(4)ハ
        line: 385
    - reason: heading
      count: 2
      location:
        clause: 別表2(4)
        line: 389
    - reason: heading
      location:
        clause: 別表2(4)ロ
        line: 398
    - reason: heading
      location:
        clause: 別表2(4)ハ
        line: 405
    - reason: heading
      count: 2
      location:
        clause: 別表2(4)
        line: 409
    - reason: heading
      location:
        clause: 別表2(4)ロ
        line: 418
    - reason: heading
      location:
        clause: 別表2(4)ハ
        line: 425
    - reason: heading
      count: 2
      location:
        clause: 別表2(5)
        line: 429
    - reason: heading
      location:
        clause: 別表2(5)ロ
        line: 440
    - reason: heading
      location:
        clause: 別表2(5)ハ
        line: 447
    - reason: heading
      count: 2
      location:
        clause: 別表2(5)
        line: 451
    - reason: heading
      location:
        clause: 別表2(5)ロ
        line: 460
    - reason: heading
      location:
        clause: 別表2(5)ハ
        line: 467
    - reason: heading
      count: 2
      location:
        clause: 別表2(5)
        line: 471
    - reason: heading
      location:
        clause: 別表2(5)ロ
        line: 480
    - reason: heading
      location:
        clause: 別表2(5)ハ
        line: 487
    - reason: heading
      count: 2
      location:
        clause: 別表2(5)
        line: 491
    - reason: heading
      location:
        clause: 別表2(5)ロ
        line: 500
    - reason: heading
      location:
        clause: 別表2(5)ハ
        line: 507
    - reason: heading
      count: 2
      location:
        clause: 別表2(5)
        line: 511
    - reason: heading
      location:
        clause: 別表2(5)ロ
        line: 520
    - reason: heading
      location:
        clause: 別表2(5)ハ
        line: 527
    - reason: heading
      count: 2
      location:
        clause: 別表2(6)
        line: 531
    - reason: heading
      location:
        clause: 別表2(6)ロ
        line: 542
    - reason: heading
      location:
        clause: 別表2(6)ハ
        line: 549
    - reason: heading
      count: 2
      location:
        clause: 別表2(6)
        line: 553
    - reason: heading
      location:
        clause: 別表2(6)ロ
        line: 562
    - reason: heading
      location:
        clause: 別表2(6)ハ
        line: 569
    - reason: heading
      count: 2
      location:
        clause: 別表2(6)
        line: 573
    - reason: heading
      location:
        clause: 別表2(6)ロ
        line: 582
    - reason: heading
      location:
        clause: 別表2(6)ハ
        line: 589
    - reason: heading
      count: 2
      location:
        clause: 別表2(6)
        line: 593
    - reason: heading
      location:
        clause: 別表2(6)ロ
        line: 602
    - reason: heading
      location:
        clause: 別表2(6)ハ
        line: 609
    - reason: heading
      count: 2
      location:
        clause: 別表2(6)
        line: 613
    - reason: heading
      location:
        clause: 別表2(6)ロ
        line: 622
    - reason: heading
      location:
        clause: 別表2(6)ハ
        line: 629
    - reason: heading
      count: 2
      location:
        clause: 別表2(7)
        line: 633
    - reason: heading
      location:
        clause: 別表2(7)ロ
        line: 644
    - reason: heading
      location:
        clause: 別表2(7)ハ
        line: 651
    - reason: heading
      count: 2
      location:
        clause: 別表2(7)
        line: 655
    - reason: heading
      location:
        clause: 別表2(7)ロ
        line: 664
    - reason: heading
      location:
        clause: 別表2(7)ハ
        line: 671
    - reason: heading
      count: 2
      location:
        clause: 別表2(7)
        line: 675
    - reason: heading
      location:
        clause: 別表2(7)ロ
        line: 684
    - reason: heading
      location:
        clause: 別表2(7)ハ
        line: 691
    - reason: heading
      count: 2
      location:
        clause: 別表2(7)
        line: 695
    - reason: heading
      location:
        clause: 別表2(7)ロ
        line: 704
    - reason: heading
      location:
        clause: 別表2(7)ハ
        line: 711
    - reason: heading
      count: 2
      location:
        clause: 別表2(7)
        line: 715
    - reason: heading
      location:
        clause: 別表2(7)ロ
        line: 724
    - reason: heading
      location:
        clause: 別表2(7)ハ
        line: 731
  occasional:
  - kind: settlement
    heading: 精算
    location:
      clause: 6(1)
      line: 82
