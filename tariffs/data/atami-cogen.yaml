format_version: 2
issuer: 熱海瓦斯株式会社
title: 個別約款 (家庭用コージェネレーションシステム契約)
effective: '2019-10-01'
cover_date: '2019-10-01'
transition:
  supplied_by: '2019-09-30'
  start: '2019-10-01'
  end: '2019-10-31'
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
  added: true
  contained: true
charge_rounding:
  unit: '1'
  mode: down
plans:
- seasons:
  - bands:
    - basic:
        incl: '3080.00'
      unit:
        incl: '167.28'
adjustment:
  base_price: '81060'
  cap: '129690'
payment:
  early_days: 25
  late_rate: '0.03'
  due_days: 50
  holidays:
    saturdays: true
    sundays: true
    national: true
    dates:
    - 01-01
    - 01-02
    - 01-03
    - 01-04
    - 05-01
    - 07-15
    - 12-31
provenance:
  documents:
  - name: atami-cogen.txt
    sha256: cafe7d90544a93ae1c1e1b8e66a96a4a0b20c5c3d0070e7150abe6920bce5f4d
  fields:
    adjustment.base_price:
      text: 81,060円
      clause: 別表2(2)
      line: 115
    adjustment.cap:
      text: 129,690円
      clause: 別表1(1)
      line: 102
    charge_rounding:
      clause: 7(2)
      line: 71
    cover_date:
      text: 令和元年10月1日
      line: 7
    defers.0:
      clause: 8(1)
      line: 81
    defers.1:
      clause: 別表1(1)
      line: 100
    effective:
      text: 令和元年10月1日
      clause: 付則1
      line: 87
    issuer:
      line: 11
    payment.due_days:
      text: '50'
      clause: 7(5)
      line: 77
    payment.early_days:
      text: '25'
      clause: 7(3)
      line: 73
    payment.holidays:
      clause: 7(5)
      line: 77
    payment.late_rate:
      text: 3パーセント
      clause: 7(3)
      line: 73
    plans.0.seasons.0.bands.0.basic.incl:
      text: 3,080.00円
      clause: 別表2(1)
      line: 112
    plans.0.seasons.0.bands.0.unit.incl:
      text: 167.28円
      clause: 別表2(2)
      line: 117
    tax.added:
      clause: 7(3)
      line: 73
    tax.basis:
      text: 3,080.00円
      clause: 別表2(1)
      line: 112
    tax.contained:
      clause: 別表1(2)
      line: 104
    tax.rounding:
      clause: 3(4)
      line: 40
    title:
      line: 3
    transition.end:
      text: 令和元年10月31日
      clause: 付則2
      line: 91
    transition.start:
      text: 令和元年10月1日
      clause: 付則2
      line: 91
    transition.supplied_by:
      text: 令和元年9月30日
      clause: 付則2
      line: 91
  set_aside:
  - reason: repeated
    location:
      text: 129,690円
      clause: 別表1(1)
      line: 102
  - reason: rounding-unit
    location:
      text: 1円
      clause: 3(4)
      line: 40
  - reason: rounding-unit
    location:
      text: 1円
      clause: 7(2)
      line: 71
  sentences:
    read: 21
    no_bearing:
    - reason: other-subject
      location:
        line: 3
    - reason: other-subject
      count: 2
      location:
        clause: '1'
        line: 26
    - reason: other-subject
      count: 5
      location:
        clause: '2'
        line: 30
    - reason: other-term
      count: 4
      location:
        clause: '3'
        line: 35
    - reason: eligibility
      count: 6
      location:
        clause: '4'
        line: 42
    - reason: other-subject
      count: 11
      location:
        clause: '5'
        line: 52
    - reason: heading
      location:
        clause: '6'
        line: 64
    - reason: input
      location:
        clause: '6'
        line: 66
    - reason: heading
      location:
        clause: '7'
        line: 68
    - reason: other-subject
      location:
        clause: '8'
        line: 79
    - reason: heading
      location:
        clause: 付則1
        line: 85
    - reason: other-subject
      location:
        clause: 付則2
        line: 89
    - reason: heading
      location:
        clause: 別表1
        line: 95
    - reason: heading
      count: 2
      location:
        clause: 別表2
        line: 108
    - reason: heading
      count: 2
      location:
        clause: 別表2(3)
        line: 124
