"""Ways to hide, strike out and mark the text of a small PDF."""

import ctypes
import io

import pypdfium2 as pdfium
from PIL import Image, ImageDraw
from pypdfium2 import raw
from reportlab.pdfbase.pdfmetrics import stringWidth

from extract.readers.pdf import read_pdf
from tests.extract.readers.pdf.printing import FILE, Printer

SIZE = 10


def width_of(printer, text):
    return stringWidth(text, printer.font, SIZE)


def _in_state(prepare, **options):
    def draw(printer, x, y, text):
        printer.canvas.saveState()
        prepare(printer.canvas)
        printer.text(x, y, text, **options)
        printer.canvas.restoreState()

    return draw


def _clip_elsewhere(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 20, 20)
    canvas.clipPath(path, stroke=0)


def _clip_to_a_corner(canvas):
    path = canvas.beginPath()
    path.moveTo(0, 0)
    path.lineTo(595, 0)
    path.lineTo(595, 842)
    path.close()
    canvas.clipPath(path, stroke=0)


def _dotted(printer, left, y, right):
    for step in range(round((right - left) / 2)):
        printer.fill(left + 2 * step, y - 4, left + 2 * step + 1, y - 3)


def _then(cover):
    def draw(printer, x, y, text):
        printer.text(x, y, text)
        cover(printer, x, y, x + width_of(printer, text))

    return draw


def _black_on_black(printer, x, y, text):
    printer.fill(x, y - 9.5, x + width_of(printer, text), y + 2).text(x, y, text)


def _thick_white_line(printer, left, y, right):
    printer.canvas.saveState()
    printer.canvas.setStrokeGray(1)
    printer.canvas.setLineWidth(12)
    printer.rule(left, y - 3.8, right, y - 3.8)
    printer.canvas.restoreState()


def _on_a_layer(printer, x, y, text):
    printer.canvas.addLiteral("/OC /Draft BDC")
    printer.text(x, y, text)
    printer.canvas.addLiteral("EMC")


def _wavy(printer, left, y, right):
    middle, y = (left + right) / 2, printer.height - y + 3.8
    printer.canvas.bezier(left, y - 0.5, middle, y + 3, middle, y - 3, right, y + 0.5)


# Each draws a text at a place, and has the reason that it is then left out for.
WAYS = {
    "white": (_in_state(lambda canvas: canvas.setFillGray(1)), "white"),
    "nearly white": (_in_state(lambda canvas: canvas.setFillGray(0.985)), "white"),
    "black on black": (_black_on_black, "white"),
    "transparent": (_in_state(lambda canvas: canvas.setFillAlpha(0)), "invisible"),
    "no ink": (_in_state(lambda canvas: None, mode=3), "invisible"),
    "clipped": (_in_state(_clip_elsewhere), "clipped"),
    "on a layer": (_on_a_layer, "layer-off"),
    "white box": (_then(lambda p, left, y, right: p.fill(left, y - 10, right, y + 2.5, 1)), "covered"),
    "white line": (_then(_thick_white_line), "covered"),
    "white picture": (
        _then(lambda p, left, y, right: p.picture(Image.new("L", (8, 8), 255), left, y - 10, right, y + 2.5)),
        "covered",
    ),
    "line": (_then(lambda p, left, y, right: p.rule(left, y - 3.5, right, y - 3.5)), "struck"),
    "two lines": (
        _then(
            lambda p, left, y, right: p.rule(left, y - 2.6, right, y - 2.6).rule(left, y - 5, right, y - 5)
        ),
        "struck",
    ),
    "dots": (_then(_dotted), "struck"),
    "thick line": (_then(lambda p, left, y, right: p.fill(left, y - 5.6, right, y - 2)), "struck"),
    "clipped by a triangle": (_in_state(_clip_to_a_corner), "clipped"),
    "bar": (_then(lambda p, left, y, right: p.fill(left, y - 4, right, y - 3.4)), "struck"),
    "slanted line": (_then(lambda p, left, y, right: p.rule(left, y - 1, right, y - 6.5)), "struck"),
    "wavy line": (_then(_wavy), "struck"),
    "cross": (
        _then(lambda p, left, y, right: p.rule(left, y + 1, right, y - 9).rule(left, y - 9, right, y + 1)),
        "struck",
    ),
}


def with_hidden(printer, x, y, before, hidden, after, way):
    """One line, of which the middle is hidden or struck out."""
    printer.text(x, y, before)
    x += width_of(printer, before)
    printer.text(x + width_of(printer, hidden), y, after)
    WAYS[way][0](printer, x, y, hidden)
    return printer


def finished(printer):
    """The PDF, in which the layer Draft is switched off. PDFium mends the offsets."""
    data = printer.pdf()
    if b"/Draft" not in data:
        return data
    layers = b"/OCProperties<</OCGs[900 0 R]/D<</OFF[900 0 R]>>>> /Type /Catalog"
    data = data.replace(b"/ProcSet", b"/Properties<</Draft 900 0 R>> /ProcSet").replace(
        b"/Type /Catalog", layers
    )
    return data.replace(b"\nxref", b"\n900 0 obj\n<</Type/OCG/Name(draft)>>\nendobj\nxref")


def plain_printer(**options):
    return Printer(pageCompression=0, **options)


def content_of(printer):
    return read_pdf(finished(printer), FILE)


def reasons(content):
    return [(each.reason, each.text) for each in content.left_out if each.reason != "furniture"]


def lettering(text, colour="black", paper="white"):
    image = Image.new("RGBA", (50 * len(text) + 20, 100), paper)
    ImageDraw.Draw(image).text((10, 0), text, fill=colour, font_size=80)
    return image


def seal():
    image = Image.new("RGBA", (160, 160), (255, 255, 255, 0))
    pen = ImageDraw.Draw(image)
    pen.ellipse((4, 4, 156, 156), outline="red", width=7)
    pen.text((25, 35), "OK", fill="red", font_size=75)
    return image


def annotated(printer, kind, box, text="", *, hidden=False, fill=None, ink=None, picture=None):
    """What is read when an annotation is added, with its box measured from the top left corner."""
    document = pdfium.PdfDocument(printer.pdf())
    page = document[0]
    left, top, right, bottom = box[0], printer.height - box[1], box[2], printer.height - box[3]
    note = raw.FPDFPage_CreateAnnot(page, kind)
    raw.FPDFAnnot_SetRect(note, raw.FS_RECTF(left, top, right, bottom))
    words = ctypes.create_string_buffer(f"{text}\0".encode("utf-16-le"))
    raw.FPDFAnnot_SetStringValue(note, b"Contents", ctypes.cast(words, raw.FPDF_WIDESTRING))
    raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_HIDDEN if hidden else raw.FPDF_ANNOT_FLAG_PRINT)
    if raw.FPDFAnnot_HasAttachmentPoints(note):
        quad = raw.FS_QUADPOINTSF(left, top, right, top, left, bottom, right, bottom)
        raw.FPDFAnnot_AppendAttachmentPoints(note, quad)
    if fill:
        is_shape = kind == raw.FPDF_ANNOT_SQUARE
        raw.FPDFAnnot_SetColor(note, int(is_shape), *fill, 255)
    if ink:
        points = (raw.FS_POINTF * len(ink))(*(raw.FS_POINTF(x, printer.height - y) for x, y in ink))
        raw.FPDFAnnot_AddInkStroke(note, points, len(ink))
    if picture:
        image = raw.FPDFPageObj_NewImageObj(document)
        raw.FPDFImageObj_SetBitmap(None, 0, image, pdfium.PdfBitmap.from_pil(picture))
        raw.FPDFImageObj_SetMatrix(image, right - left, 0, 0, top - bottom, left, bottom)
        raw.FPDFAnnot_AppendObject(note, image)
    raw.FPDFPage_CloseAnnot(note)
    buffer = io.BytesIO()
    document.save(buffer)
    return read_pdf(buffer.getvalue(), FILE)
