"""Word files written from XML, without python-docx's template."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from extract.interpret import interpret
from extract.readers.document import Document, Line
from extract.readers.word import read_word
from extract.structure.outline import outline
from tests.extract.cases import COVER

OFFICE = "http://schemas.openxmlformats.org"
NAMESPACES = " ".join(
    f'xmlns:{prefix}="{uri}"'
    for prefix, uri in {
        "w": f"{OFFICE}/wordprocessingml/2006/main",
        "r": f"{OFFICE}/officeDocument/2006/relationships",
        "m": f"{OFFICE}/officeDocument/2006/math",
        "a": f"{OFFICE}/drawingml/2006/main",
        "c": f"{OFFICE}/drawingml/2006/chart",
        "dgm": f"{OFFICE}/drawingml/2006/diagram",
        "pic": f"{OFFICE}/drawingml/2006/picture",
        "wp": f"{OFFICE}/drawingml/2006/wordprocessingDrawing",
        "mc": f"{OFFICE}/markup-compatibility/2006",
        "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
        "w14": "http://schemas.microsoft.com/office/word/2010/wordml",
        "v": "urn:schemas-microsoft-com:vml",
        "o": "urn:schemas-microsoft-com:office:office",
    }.items()
)
TYPES = {"xml": "application/xml", "bin": "application/octet-stream", "htm": "text/html"}
RATES = [",,A,,15,913,,231.45", ",,B,15,,1386.5,,199.87"]
ROWS = [
    ["料金表", "使用量", "基本料金(円)", "基準単位料金(円)"],
    ["A", "15㎥まで", "913", "231.45"],
    ["B", "15㎥超", "1,386.5", "199.87"],
]


def r(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def p(*parts, properties=""):
    runs = "".join(part if part.startswith("<") else r(part) for part in parts)
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def tc(content, properties=""):
    blocks = content if content.startswith(("<w:p>", "<w:tbl>")) else "".join(map(p, content.split("\n")))
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{blocks}</w:tc>"


def tr(cells, properties=""):
    own = "".join(cell if cell.startswith("<w:tc>") else tc(cell) for cell in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{own}</w:tr>"


def table(rows, properties=""):
    own = "".join(row if isinstance(row, str) else tr(row) for row in rows)
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr>{own}</w:tbl>"


def with_last_price(cell):
    return table([*ROWS[:2], [*ROWS[2][:3], cell]])


def style(name, kind, run="", more=""):
    return f'<w:style w:type="{kind}" w:styleId="{name}">{more}<w:rPr>{run}</w:rPr></w:style>'


def field(instruction, result=""):
    def character(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    code = "".join(f"<w:r><w:instrText>{escape(part)}</w:instrText></w:r>" for part in instruction.split("|"))
    return character("begin") + code + (result and character("separate") + r(result)) + character("end")


def drawing(content, width, height, *, top=None, wrap="wrapNone", behind=0, against="paragraph", name="図"):
    """Inline, unless it has a top."""
    inner = (
        f'<wp:extent cx="{width * 12700}" cy="{height * 12700}"/><wp:docPr id="1" name="{name}"/>'
        f"<a:graphic><a:graphicData>{content}</a:graphicData></a:graphic>"
    )
    if top is None:
        return f"<w:r><w:drawing><wp:inline>{inner}</wp:inline></w:drawing></w:r>"
    place = (
        f'<wp:positionV relativeFrom="{against}"><wp:posOffset>{top * 12700}</wp:posOffset></wp:positionV>'
    )
    anchor = f'<wp:anchor behindDoc="{behind}">{place}<wp:{wrap}/>{inner}</wp:anchor>'
    return f"<w:r><w:drawing>{anchor}</w:drawing></w:r>"


def shape(outline="rect", fill="", blocks=""):
    paint = f'<a:solidFill><a:srgbClr val="{fill}"/></a:solidFill>' if fill else "<a:noFill/>"
    box = blocks and f"<wps:txbx><w:txbxContent>{blocks}</w:txbxContent></wps:txbx>"
    return f'<wps:wsp><wps:spPr><a:prstGeom prst="{outline}"/>{paint}</wps:spPr>{box}</wps:wsp>'


def word(*blocks, **parts):
    """Each part's name is its relationship's id and kind. Bytes are stored as they are."""
    links, file = "", io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for kind, content in parts.items():
            is_xml = isinstance(content, str)
            name = f"{kind}.{'xml' if is_xml else 'htm' if content.startswith(b'<html') else 'bin'}"
            xml = f"<w:{kind} {NAMESPACES}>{content}</w:{kind}>"
            archive.writestr(f"word/{name}", xml if is_xml else content)
            links += _link(kind, name)
        body = f"<w:document {NAMESPACES}><w:body>{''.join(blocks)}</w:body></w:document>"
        archive.writestr("word/document.xml", body)
        listing = f'<Relationships xmlns="{OFFICE}/package/2006/relationships">{{}}</Relationships>'
        archive.writestr("word/_rels/document.xml.rels", listing.format(links))
        archive.writestr("_rels/.rels", listing.format(_link("officeDocument", "word/document.xml")))
        types = "".join(f'<Default Extension="{end}" ContentType="{kind}"/>' for end, kind in TYPES.items())
        archive.writestr(
            "[Content_Types].xml", f'<Types xmlns="{OFFICE}/package/2006/content-types">{types}</Types>'
        )
    return file.getvalue()


def _link(kind, name):
    uri = f"{OFFICE}/officeDocument/2006/relationships/{kind}"
    return f'<Relationship Id="{kind}" Type="{uri}" Target="{name}"/>'


def content(*blocks, **parts):
    return read_word(word(*blocks, **parts), Path("draft.docx"))


def texts(found):
    """Lines as text, and each table as the texts of its cells."""
    return [
        block.text
        if isinstance(block, Line)
        else ["/".join(x.text for x in cell.lines) for cell in block.cells]
        for block in found.blocks
    ]


def left_out(found):
    return [(each.reason, each.text) for each in found.left_out]


def tariff(*blocks, cover=COVER, **parts):
    found = content(*map(p, cover.splitlines()), *blocks, **parts)
    return interpret(outline(Document.of(found, "draft.docx")), Path("draft.docx"))


def marks(found):
    return [each.mark for each in found.provenance.unreviewed if each.mark]


SCHEDULE = p("別表 料金表(税込)")
