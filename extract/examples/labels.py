"""What an amount in an example is, by the words before it."""

import re

from extract.examples.model import Kind

_LABELS: dict[Kind, str] = {
    "earlier": r"(?:変更|改[定訂正]|見直し)前|従前|従来|旧料金|差額|増減|影響額|[前先]月比",
    "subsidy": r"(?:支援|補助|激変緩和|負担軽減)[^、。()]{0,8}?(?:値引き?|割引)?(?:額|単価|金)(?!.*後)",
    "base-price": r"基準(?:平均)?(?:原料)?価格",
    "change": r"変動額",
    "lng": r"LNG(?:の?平均)?(?:原料|輸入)?(?:価格)?",
    "lpg": r"LPG(?:の?平均)?(?:原料|輸入)?(?:価格)?",
    "propane": r"プロパン(?:の?平均)?(?:原料|輸入)?(?:価格)?",
    "butane": r"ブタン(?:の?平均)?(?:原料|輸入)?(?:価格)?",
    "cp": r"CP(?:価格)?(?=[がはを:=]?$)",
    "mb": r"MB(?:価格)?(?=[がはを:=]?$)",
    "fx": r"(?:為替(?:レート|相場)?|TTS)(?=[がはを:=]?(?:1ドル=?)?$)",
    "average": r"(?:平均)?原料価格",
    "base-rate": r"基準(?:単位料金|従量料金単価)(?!で|に|の[ま場と])",
    "adjustment": r"調整(?:額|単価|分)|原料費調整(?=[がは:]?[+\-]?$)",
    "rate": r"単位料金(?!で|に|の[ま場と])|(?:従量)?(?:料金)?単価(?!調整|で|に)",
    "basic": r"基本料金?",
    "volume": r"従量料金?",
    "charge": r"(?:割引|値引き?)(?:適用)?[前後]|小計|合計|料金(?!表)|ガス代|目安|金額",
    "net": r"(?:税抜き?|税別|本体)(?:の?(?:料金|金?額|合計|価格))?",
    "cap": r"上限(?:価格|額)?",
    "total": r"支払い?金?額|請求金?額|請求|税込み?(?:の?(?:料金|金?額|合計))?|(?<=を加え)",
    "tax": r"(?:消費税等?(?:相当額|額)?|税額|内税)(?!込|抜|別|率|等?(?:相当額)?を)",
    "discount": r"(?:割引|値引)き?(?:金?額|料金)?(?=[はが:]?[\-△▲]?$|額)",
}
_LABEL = re.compile("|".join(f"(?P<{kind.replace('-', '_')}>{words})" for kind, words in _LABELS.items()))
_KINDS = {kind.replace("-", "_"): kind for kind in _LABELS}
_BRACKETS = re.compile(r"\([^()]*\)")
_LATER = re.compile(r"(?:変更|改[定訂正]|見直し)後")


def kind_of(label: str) -> Kind | None:
    """The last label outside brackets decides, as the head of a Japanese phrase comes last."""
    bare = _BRACKETS.sub("", label)
    kinds = [_KINDS[found.lastgroup or ""] for found in _LABEL.finditer(bare)]
    if any(found.lastgroup == "earlier" for found in _LABEL.finditer(_LATER.split(label)[-1])):
        return "earlier"
    if not kinds:
        return "charge" if _LATER.search(label) else None
    if re.search("税[込抜別][みき]?$", bare) and kinds[:-1] not in ([], ["charge"]):
        return kinds[-2]
    if kinds[-1] == "charge" and re.search("税[抜別]", label):
        return "net"
    if kinds[-1] == "charge" and re.search(r"税込", label) and not re.search("税[抜別]|前", label):
        return "total"
    return "charge" if kinds[-1] == "earlier" else kinds[-1]
