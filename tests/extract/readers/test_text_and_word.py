"""Text and Word files as people save them."""

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from extract.sources import load
from tests.extract.cases import COVER, TABLE, rates, unread

TEXT = COVER + TABLE.replace("㎥", "m3")
RATES = [",,A,,20,700,,200", ",,B,20,,1100,,180"]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp932", "euc_jp", "utf-16", "utf-16-le", "utf-16-be"]
)
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    path = tmp_path / "約款.txt"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    tariff = load(str(path)).tariff
    assert (tariff.issuer, rates(tariff)) == ("ためし野ガス株式会社", RATES)
    assert tariff.provenance.fields["plans.0.seasons.0.bands.1.unit.incl"].line == 8


@pytest.mark.parametrize("width", range(24, 36))
def test_hard_wrapped_text_may_break_inside_a_figure(tmp_path, width):
    sentence = (
        "この約款でお使いになるお客さまの基本料金は１か月につき１２，３４５．６７円とし、基準単位料金は"
        "１立方メートルにつき１２３．４５円として、これらの金額はどちらも消費税等相当額を含むものとして取り扱うことといたします。"
    )
    path = tmp_path / "wrapped.txt"
    path.write_text(
        COVER + "\n".join(sentence[i : i + width] for i in range(0, len(sentence), width)), "utf-8"
    )
    tariff = load(str(path)).tariff
    assert (rates(tariff), unread(tariff)) == ([",,,,,12345.67,,123.45"], [])


def word_file(tmp_path, fill):
    document = docx.Document()
    for line in COVER.splitlines():
        document.add_paragraph(line)
    fill(document)
    document.save(path := tmp_path / "draft.docx")
    return load(str(path))


def test_a_draft_reads_with_its_changes_accepted(tmp_path):
    def fill(document):
        basic = document.add_paragraph("基本料金(税込) ")
        change = '<w:{0} {1} w:id="1" w:author="a"><w:r><w:{2}>{3}</w:{2}></w:r></w:{0}>'
        for tag, text_tag, text in (("del", "delText", "650円"), ("ins", "t", "700円")):
            basic._p.append(parse_xml(change.format(tag, nsdecls("w"), text_tag, text)))
        unit = document.add_paragraph("単位料金(税込) 1m")
        unit.add_run("3").font.superscript = True
        unit.add_run("につき")
        unit.add_run("195円").font.strike = True
        unit.add_run("200円")
        unit.add_run("1").font.superscript = True

    tariff = word_file(tmp_path, fill).tariff
    assert (rates(tariff), unread(tariff)) == ([",,,,,700,,200"], [])


def test_automatic_numbers_become_clause_labels(tmp_path):
    def fill(document):
        for text in ("基本料金(税込) 700円", "単位料金(税込) 200円"):
            document.add_paragraph(text, style="List Number")

    fields = word_file(tmp_path, fill).tariff.provenance.fields
    assert [fields[f"plans.0.seasons.0.bands.0.{charge}.incl"].clause for charge in ("basic", "unit")] == [
        "1",
        "2",
    ]
