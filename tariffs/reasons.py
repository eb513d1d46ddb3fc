"""The reason that a person gives for a correction, a confirmation or a waiver."""

import re
import unicodedata

# What a template holds in the place of a reason, and what people type to get past a form.
_PLACEHOLDER = re.compile(
    r"(.)\1*|todo|tbd|fixme|na|none|reason|理由|なし|未定|未記入|"
    r"whythisisacceptable|承認する理由|",
    re.IGNORECASE,
)


def is_placeholder(reason: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", reason))))
