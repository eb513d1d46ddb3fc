"""Text that a Word file holds and its pages do not show."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.extract.cases import rates
from tests.extract.readers.word.writing import (
    RATES,
    ROWS,
    SCHEDULE,
    content,
    drawing,
    field,
    left_out,
    marks,
    p,
    r,
    shape,
    style,
    table,
    tariff,
    tc,
    texts,
    tr,
    with_last_price,
    word,
)

WHITE, NAVY = '<w:color w:val="FFFFFF"/>', '<w:shd w:val="clear" w:fill="1F3864"/>'
STYLES = (
    style("Gone", "character", "<w:vanish/>")
    + style("Child", "character", more='<w:basedOn w:val="Gone"/>')
    + style("Back", "character", '<w:vanish w:val="0"/>', '<w:basedOn w:val="Gone"/>')
    + style("Cut", "character", "<w:strike/>")
    + style("Loop", "character", more='<w:basedOn w:val="Loop"/>')
    + style("Memo", "paragraph", "<w:vanish/>")
    + style("Band", "paragraph", WHITE, f"<w:pPr>{NAVY}</w:pPr>")
    + style("Dark", "table", more=f'<w:tblStylePr w:type="firstRow"><w:tcPr>{NAVY}</w:tcPr></w:tblStylePr>')
    + style("Ends", "table", more='<w:tblStylePr w:type="lastRow"><w:rPr><w:strike/></w:rPr></w:tblStylePr>')
)
THEME = '<a:clrScheme><a:accent2><a:srgbClr val="FDFDFD"/></a:accent2></a:clrScheme>'
UNSEEN = {
    "<w:vanish/>": "hidden",
    "<w:specVanish/>": "hidden",
    '<w:rStyle w:val="Child"/>': "hidden",
    "<w:strike/>": "struck",
    '<w:dstrike w:val="true"/>': "struck",
    '<w:rStyle w:val="Cut"/>': "struck",
    '<w:color w:val="fefefe"/>': "white",
    '<w:color w:val="000000" w:themeColor="background1"/>': "white",
    '<w:color w:val="000000" w:themeColor="accent2"/>': "white",
    f'<w:color w:val="1F3864"/>{NAVY}': "white",
    '<w:color w:val="FFFF00"/><w:highlight w:val="yellow"/>': "covered",
    '<w:highlight w:val="black"/>': "covered",
    '<w:sz w:val="2"/>': "invisible",
    '<w:w w:val="1"/>': "invisible",
    "<w14:textFill><w14:noFill/></w14:textFill>": "invisible",
}
WRAPPERS = (
    "<w:del>{}</w:del>",
    "<w:moveFrom>{}</w:moveFrom>",
    "<w:ins><w:del>{}</w:del></w:ins>",
    "<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>",
)


@pytest.mark.parametrize(("properties", "reason"), UNSEEN.items())
def test_an_unseen_digit_is_left_out_with_its_reason(properties, reason):
    found = content(p("料金の", r("4", properties), "2%"), styles=STYLES, theme=THEME)
    assert (texts(found), left_out(found)) == (["料金の2%"], [(reason, "4")])


@pytest.mark.parametrize(
    ("run", "paragraph"),
    [
        ('<w:rStyle w:val="Back"/>', ""),
        ('<w:rStyle w:val="Loop"/>', ""),
        ('<w:rStyle w:val="Gone"/><w:vanish w:val="false"/>', ""),
        ('<w:rStyle w:val="Gone"/>', '<w:pStyle w:val="Memo"/>'),  # two styles cancel
        ("<w:webHidden/>", ""),
        ("<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>", ""),
        (WHITE + NAVY, ""),
        (WHITE, NAVY),
        (WHITE, '<w:shd w:val="solid" w:color="auto" w:fill="auto"/>'),
        (WHITE + '<w:highlight w:val="darkBlue"/>', ""),
        ("", '<w:pStyle w:val="Band"/>'),
        ("", '<w:shd w:val="clear" w:fill="000000"/>'),
        ('<w:color w:val="808080" w:themeColor="background1" w:themeShade="80"/>', ""),
        ('<w:sz w:val="10"/>', ""),
    ],
)
def test_text_that_shows_is_kept(run, paragraph):
    found = content(p(r("早収料金", run), properties=paragraph), styles=STYLES)
    assert (texts(found), left_out(found)) == (["早収料金"], [])


def test_the_defaults_reach_every_run():
    defaults = f"<w:docDefaults><w:rPrDefault><w:rPr>{WHITE}</w:rPr></w:rPrDefault></w:docDefaults>"
    assert texts(content(p("旧", r("新", '<w:color w:val="auto"/>')), styles=defaults)) == ["新"]


def test_a_table_style_shades_and_strikes_its_own_rows():
    rows = [[r("見出し", WHITE), tc(r("単価", WHITE), NAVY)], [r("旧", WHITE), "新"]]
    assert texts(content(table(rows, '<w:tblStyle w:val="Dark"/>'), styles=STYLES)) == [
        ["見出し", "単価", "", "新"]
    ]
    ends = table([["A", "1"], ["B", "2"]], '<w:tblStyle w:val="Ends"/><w:tblLook w:val="0040"/>')
    assert texts(content(ends, styles=STYLES)) == [["A", "1", "", ""]]


def test_white_words_show_on_a_dark_shape():
    behind = drawing(shape(fill="203864"), 400, 20, top=0, behind=1)
    box = drawing(shape(fill="203864", blocks=p(r("料金表", WHITE))), 200, 20)
    found = content(p(behind, r("別表", WHITE)), p(box), p("本文"), p(r("旧", WHITE)))
    assert (texts(found), found.marks) == (["別表", "料金表", "本文"], [])


@pytest.mark.parametrize("row", ["<w:del/>", "<w:hidden/>", '<w:trHeight w:val="10" w:hRule="exact"/>'])
def test_a_row_that_is_gone(row):
    found = tariff(SCHEDULE, table([*ROWS[:2], tr(["B", "15㎥超", "1,200", "188.88"], row), ROWS[2]]))
    assert (rates(found), found.provenance.unread) == (RATES, [])
    assert [each.location.text for each in found.provenance.left_out] == ["B 15㎥超 1,200 188.88"]


def test_a_deleted_cell_and_the_text_of_a_merged_one():
    rows = [[tc("A", '<w:vMerge w:val="restart"/>'), tc("1", "<w:cellDel/>")], [tc("B", "<w:vMerge/>"), "2"]]
    found = content(table(rows))
    assert (texts(found), left_out(found)) == ([["A", "", "2"]], [("struck", "1"), ("covered", "B")])


@pytest.mark.parametrize("end", ["<w:del/>", "<w:moveFrom/>", "<w:vanish/>"])
def test_a_paragraph_whose_end_is_gone_runs_on(end):
    found = content(p("基本料金は1,", properties=f"<w:rPr>{end}</w:rPr>"), p("320円です。"), p("次"))
    assert texts(found) == ["基本料金は1,320円です。", "次"]


def test_a_field_shows_its_result():
    nested = field("IF |@| = 1 500円", "650円").replace(
        "<w:r><w:instrText>@</w:instrText></w:r>", field("REF a", "1")
    )
    assert texts(content(p("基本料金は", nested))) == ["基本料金は650円"]


def test_a_field_that_never_ends_is_named():
    found = content(p('<w:r><w:fldChar w:fldCharType="begin"/></w:r>'), p("割引は5%です。"))
    assert [(each.kind, each.text[:8]) for each in found.marks] == [("object", "割引は5%です。")]


@pytest.mark.parametrize(
    ("comment", "expected"), [("201.30では?", ["note"]), ("第3条と照合済み 2024/5/1", []), ("確認", [])]
)
def test_a_comment_is_never_applied(comment, expected):
    cell = p("199.87", '<w:r><w:commentReference w:id="4"/></w:r>')
    found = tariff(SCHEDULE, with_last_price(cell), comments=f'<w:comment w:id="4">{p(comment)}</w:comment>')
    assert (rates(found), marks(found)) == (RATES, expected)
    assert [each.reason for each in found.provenance.left_out] == ["comment"] * (not expected)


def test_a_footnote_is_read_where_something_refers_to_it():
    notes = "".join(f'<w:footnote w:id="{n}">{p(f"注の{n}")}</w:footnote>' for n in (1, 2, 3))
    refer = '<w:r><w:footnoteReference w:id="{}"/></w:r>'.format
    found = content(p("199.87", refer(1), f"<w:del>{refer(2)}</w:del>"), p("次"), footnotes=notes)
    assert texts(found) == ["199.87", "※ 注の1", "次"]
    assert left_out(found) == [("hidden", "注の2"), ("hidden", "注の3")]


def section(kind="default"):
    return f'<w:sectPr><w:footerReference w:type="{kind}" r:id="footer"/></w:sectPr>'


def test_running_heads_and_watermarks_are_set_aside():
    watermark = '<v:shape style="position:absolute;z-index:-5"><v:textpath string="改定案 10%"/></v:shape>'
    footer = p(
        "ガス小売供給約款\tためし野ガス株式会社\t",
        field("PAGE", "3"),
        f"<w:r><w:pict>{watermark}</w:pict></w:r>",
    )
    found = tariff(SCHEDULE, table(ROWS), section(), footer=footer)
    assert (rates(found), found.provenance.unread, found.provenance.unreviewed) == (RATES, [], [])
    assert {each.reason for each in found.provenance.left_out} == {"furniture", "watermark"}


def test_what_only_a_footer_says_is_read():
    footer = p("みほん台ガス株式会社") + p("表示の金額はすべて税抜です。")
    found = tariff(p("別表 料金表"), table(ROWS), section(), cover="ガス供給約款", footer=footer)
    assert (found.issuer, rates(found)[0]) == ("みほん台ガス株式会社", ",,A,,15,,913,,231.45")


@pytest.mark.parametrize(("kind", "is_reported"), [("default", True), ("first", False)])
def test_a_price_in_a_footer_is_not_lost(kind, is_reported):
    found = tariff(
        SCHEDULE, table(ROWS), section(kind), footer=p("料金表Bの基準単位料金は205.10円に訂正します。")
    )
    assert bool(found.provenance.unread) == is_reported


def test_an_imported_file_is_read_or_named():
    chunk = '<w:altChunk r:id="aFChunk"/>'
    assert rates(tariff(SCHEDULE, chunk, aFChunk=word(table(ROWS)))) == RATES
    page = "<html><body><p>甲<del>乙</del></p><p>丙</p></body></html>".encode()
    assert list(filter(None, texts(content(chunk, aFChunk=page)))) == ["甲", "丙"]
    assert marks(tariff(SCHEDULE, table(ROWS), chunk, aFChunk=rb"{\rtf1 5%}")) == ["object"]


CLAUSES = [
    "第1条 料金は、基本料金と従量料金の合計とし、1円未満の端数は切り捨てます。",
    "第2条 遅収料金は、早収料金を4パーセント割り増しした額とします。",
    "別表 料金表(税込)",
]
TEXTS = [*CLAUSES, *(text for row in ROWS for text in row)]


@settings(max_examples=80)
@given(st.data(), st.sampled_from([*UNSEEN, *WRAPPERS]), st.integers(0, len(TEXTS) - 1))
def test_a_file_with_a_run_hidden_reads_as_the_file_without_it(data, way, index):
    text = TEXTS[index]
    start = data.draw(st.integers(0, len(text) - 1))
    end = data.draw(st.integers(start + 1, len(text)).filter(lambda end: text[start:end].strip()))
    gone = text[start:end]

    def read(middle):
        own = [p(each) for each in TEXTS]
        own[index] = p(text[:start], middle, text[end:])
        cells = own[len(CLAUSES) :]
        rows = table([cells[at : at + 4] for at in range(0, len(cells), 4)])
        return tariff(*own[: len(CLAUSES)], rows, styles=STYLES, theme=THEME)

    hidden, without = read(r(gone, way) if way in UNSEEN else way.format(r(gone))), read("")
    assert [each.location.text for each in hidden.provenance.left_out] == [gone]
    others = {"provenance": {"left_out"}}
    assert hidden.model_dump(exclude=others) == without.model_dump(exclude=others)
