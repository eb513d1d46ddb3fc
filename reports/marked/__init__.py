"""The document itself, with everything that the ledgers say of it marked in place.

`marks_of(reading, results)` gives a `Marked`. The macros in `templates/marked.html.j2` draw it, for the
review page and the report alike, with `theme/marked.css` and `theme/marked.js`:

    {{ legend(marked) }}
    {{ document(marked, pictures) }}   `pictures` maps each page of a PDF to its `Picture`
    {{ taken(marked) }}                where the notes of the chosen mark are shown

`Marked.pages` has the numbers of the pages that need a picture.
"""

from reports.marked.layout import Marked, Picture, marks_of
from reports.marked.marks import Mark, key_of

__all__ = ["Mark", "Marked", "Picture", "key_of", "marks_of"]
