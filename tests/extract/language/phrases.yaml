# For each phrase: `examples`, with the value that the words have, and `near_misses`, which hold no such phrase.
# Texts are normalised. test_phrases.py says how a value is written; ~ is for a phrase that has none.

# references.py
LAW:
  examples: {昭和29年法律第51号: ~, 平成9年条例第14号: ~}
  near_misses: [昭和29年4月, 第51号]
REF:
  examples:
    第8条: ~
    第8条第2項: ~
    第12条の2: ~
    別表2(1): ~
    別表第3: ~
    (4): ~
    9の規定: ~
    前項第1号: ~
    第3条から第5条まで: ~
  near_misses: [(120), 3か月, 料金×2, 16号以下, 2分の1]

# quantities.py
PER_MONTH:
  examples: {1か月につき: ~, 1月あたり: ~, 月額: ~, 毎月: ~, 1か月及びガスメーター1個につき: ~}
  near_misses: [1か月前, 2か月につき, 1月検針分, 1か月後]
PER_METER:
  examples: {ガスメーター1個につき: ~, 1契約につき: ~}
  near_misses: [ガスメーター2個につき, ガスメーターの検査]
PER_M3:
  examples: {1㎥につき: ~, 1㎥当たり: ~, 円/㎥: ~}
  near_misses: [10㎥につき, 1㎥未満]
PER_TON:
  examples: {1トン当たり: ~, トンあたり: ~, 円/トン: ~}
  near_misses: [1㎥当たり]
PER_DAY:
  examples: {1日につき: ~, 1日当たり: ~, 日歩: ~}
  near_misses: [10日につき, 4月1日から]
METER_SIZE:
  examples: {16号以下: ~, 6号まで: ~}
  near_misses: [第6号まで, 6条まで]
BLOCK:
  examples: {第2段階: ~}
  near_misses: [第2項]
QUARTER:
  examples: {3か月ごとに: ~, 年4回: ~, 3か月に1回: ~}
  near_misses: [2か月ごとに, 年2回, 3か月前]
QUANTITY:
  examples: {25㎥まで: 25, 8.5㎥を超え: 8.5, "1,200㎥以上": 1200}
  near_misses: [1㎥につき, 25円, 0㎥の月]
FRACTION:
  examples: {3分の1: 1/3, 110分の10: 1/11, 1.6倍: 8/5, 料金の2割を: 1/5, 半額: 1/2}
  near_misses: [0分の1, 4月分の料金, 倍数]
STEP:
  examples: {100円ごとに: 100, "1,000円につき": 1000, 100円変動するごとに: 100, 変動額/100円: 100, 変動額の100分の1を乗じ: 100}
  near_misses: [150円ごとに, 100円を加算, 変動額の100分の3を乗じ, 料金の100分の1を乗じ]
YEN:
  examples: {"税込の0.0913円(0.083円×1.10)": 0.0913, "1,000円当たり0.83円(100円当たり0.083円)": 0.83}
  near_misses: [0.083×1.10]

# times.py
DATE:
  examples:
    2024年2月29日: "2024-02-29"
    令和元年10月1日: "2019-10-01"
    平成29年4月1日: "2017-04-01"
    令和6年(2024年)4月1日: "2024-04-01"
    2022/7/1: "2022-07-01"
  near_misses: [2023年2月29日, 2023年13月1日, 4月1日, 2023年4月]
DATED_MONTH:
  examples: {2023年4月: 2023 4, 令和5年11月検針分: 2023 11}
  near_misses: [2023年4月1日, 毎年4月]
LAG:
  examples: {4か月前: 4, 5から3か月前: 5 3}
  near_misses: [4か月間, 4か月後, 30か月前]
DURATION:
  examples: {6か月間: 6, 12か月: 12}
  near_misses: [6か月前, 1か月につき, 6月]
POINT:
  examples: {7月: 7, 7月15日: 7 15, 前年の9月: 9 -1, 翌年2月末日: 2 1}
  near_misses: [7か月, 7日]
SPAN:
  examples: {5月から7月まで: 5 6 7, 11~2月: 11 12 1 2}
  near_misses: [5日から7日まで]
MONTHS:
  examples:
    12月検針分から3月検針分まで: 12 1 2 3
    6月1日から9月末日まで: 6 7 8 9
    1月、2月及び12月: 1 2 12
    1、2、3月: 1 2 3
    4月から5月まで及び10月から11月まで: 4 5 10 11
    11月の定例検針日の翌日から2月の定例検針日まで: 12 1 2
    12月1日から翌年2月28日(うるう年は2月29日)まで: 12 1 2
    # These are no runs of whole reading months.
    12月16日から3月15日まで: ""
    11月から13月まで: ""
  near_misses: [3か月, 2023年4月1日, 毎月]
DAYS:
  examples: {30日目: 30, 20日以内: 20, 第45日: 45, 10日間: 10}
  near_misses: [4月30日, 1日につき, 日数]

# roundings.py
PLACE:
  examples:
    1円未満: 1 yen
    円未満: 1 yen
    100円単位: 100 yen
    1円の位: 10 yen
    十の位まで: 10 yen
    1銭未満: 0.01 yen
    0.1㎥単位: 0.1 m3
    小数点第3位以下: 0.01
    小数点以下第2位未満: 0.01
    小数点第2位まで: 0.01
    小数点以下: 1
    下2桁: 100 yen
  near_misses: ["3,000円未満", 25㎥未満, 1円以上]
ROUNDING:
  examples:
    1円未満は切り捨てます: 1 yen down
    1円未満の端数が生じたときは、その端数を切り上げます: 1 yen up
    10円未満四捨五入: 10 yen half-up
    一の位を四捨五入: 10 yen half-up
    10円位に四捨五入: 10 yen half-up
    10円未満の端数が5円以上なら切り上げ、5円未満なら切り捨て: 10 yen half-up
    小数点第3位以下切捨て: 0.01 down
    小数点以下第1位を四捨五入: 1 half-up
    切り捨てて100円単位: 100 yen down
    10円未満を四捨五入し、10円単位: 10 yen half-up
    1円未満の端数はいただきません: 1 yen down
  near_misses: [1円未満の端数, 切り捨てます, "5,000円未満は切り捨てます", 1円未満の端数は翌月に繰り越します]

# tax.py
TAX_PERCENT:
  examples: {消費税率は10%: 0.1, 消費税(8%): 0.08, 10%の消費税: 0.1}
  near_misses: [割引率は10%, 消費税率は80%]
TAX_FACTOR:
  examples: {(1+消費税率): ~, 1に消費税率を加えた値: ~, 消費税率に1を加えた数: ~, 100%+消費税率: ~}
  near_misses: [(2+消費税率), (1-消費税率), 90%+消費税率]
SIDE:
  examples:
    税込: incl
    税抜: excl
    消費税等相当額を含みます: incl
    消費税等相当額を含みません: excl
    消費税等相当額を除きます: excl
    消費税を加える前の額: excl
  near_misses: [料金に含まれる消費税等相当額, 消費税等相当額を加えます]

# terms.py
FUEL:
  examples: {LNG平均価格: lng, 液化石油ガスの輸入価格: lpg, LPG(プロパン): propane, 平均価格(ブタン): butane}
  near_misses: [平均原料価格, 都市ガス]
NAME:
  examples: {冬期暖房契約: ~, 夏期契約: ~}
  near_misses: [冬期の契約, 冬期料金]
SEASON:
  examples: {冬期を除く: ~, 暖房期: ~}
  near_misses: [夏期契約]
SEASONS:
  examples: {夏期と冬期の区分: ~}
  near_misses: [夏期と冬期の単位料金]
OTHER_MONTH:
  examples: {前の月: ~, 翌月: ~}
  near_misses: [その月, 当月]
IF:
  examples: {場合に限り: ~, 遅れたとき: ~}
  near_misses: [料金とします]
NEXT:
  examples: {最も近い: ~}
  near_misses: [最も高い]
WAY:
  examples: {最も近い5円の倍数に丸めます: half-up}
  near_misses: [5円の倍数に丸めます]
OUTAGE:
  examples: {ガスを使用できなかった日数: ~}
  near_misses: [ガスを使用した日数]
WORKDAY:
  examples: {休日でない日: ~, 休日以外の日: ~, 休日に当たらない最初の日: ~}
  near_misses: [休日に当たる日]
METER_FAULT:
  examples: {検針ができないとき: ~}
  near_misses: [検針ができたとき]
UNKNOWN:
  examples: {検針の結果を受領して: ~}
  near_misses: [請求書を受領して]
CHOICE:
  examples: {いずれか低い額: lesser, 最も大きいもの: greater, うち少ない方: lesser}
  near_misses: [いずれかの方法, 低い額]
NAMED_FEE:
  examples: {設備使用料: ~}
  near_misses: [設備の使用, 機器使用量]
CHARGE:
  examples: {当月のご請求から: ~}
  near_misses: [当月に請求します]
BAND:
  examples: {料金表A: ~, B料金表: ~}
  near_misses: [料金表による, A+B]
OBLIGATION:
  examples: {支払義務が発生した日: ~}
  near_misses: [支払期限日]
NO_USAGE:
  examples: {使用量が0㎥の月: ~, 使用量がゼロの場合: ~, ご使用のない月: ~}
  near_misses: [使用量が5㎥の月, 使用量が0㎥から20㎥まで, 使用量が0㎥を超える場合]
OTHERWISE:
  examples: {"使用量が0㎥の月は0円、その他の月は3%": ~}
  near_misses: ["12月から3月までは5%、その他の月は3%", "冬期の月は5%、その他の月は3%"]
SYMBOL:
  examples: {P1×0.9476: ~}
  near_misses: [1×0.9476]
