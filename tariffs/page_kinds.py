"""The kinds of thing in the page ledger. Readers name them too, and must not have to import the model."""

from typing import Literal

# Why something in a file is no part of the document that a person reads.
LeftOutReason = Literal[
    "white",  # in the colour of what is behind it
    "covered",  # under a shape, a picture or other text's background
    "clipped",  # outside the page or the area that is drawn
    "invisible",  # drawn with no ink, or too small to see
    "layer-off",
    "hidden",  # by Word's hidden attribute or by markup
    "comment",
    "struck",  # struck out, crossed out, or a tracked deletion
    "watermark",  # seals too
    "furniture",  # page numbers and running heads
    "decoration",  # a picture without writing
    "remark",  # a note or stamp that says nothing of a bill, and stands by nothing that does
    "old-side",  # the former wording in a comparison table (新旧対照表)
    "other-document",  # bound in the same file, and no gas tariff
]
# These get no note of their own: every document has them, or the command tells of them anyway.
UNREMARKED: tuple[LeftOutReason, ...] = ("furniture", "decoration", "watermark", "other-document")

# What a person sees besides the text that was read, and which may change what the text says.
MarkKind = Literal[
    "stamp",
    "note",
    "typed",  # text typed onto the finished page
    "drawing",  # a line, cross or scribble over text that does not plainly delete it
    "picture",  # one with writing that was not read
    "scan",  # read by another program's OCR, which could not be checked
    "object",  # an embedded file or a field that was not read
]

# These are writing that nobody has read, so they may hold prices.
UNREAD_MARKS: tuple[MarkKind, ...] = ("picture", "scan", "object")
