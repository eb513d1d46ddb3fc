"""What the commands that give many bills or rates say about sentences to review."""

from collections.abc import Sequence

from extract.reading import Reading
from tariffs.bill import say
from tariffs.messages import Message
from yakkan.loading import load_one
from yakkan.terminal import tell
from yakkan.unreviewed import without_waived


def load_unwaived(source: str, general: str | None) -> Reading:
    return without_waived(load_one(source, general))


def tell_unreviewed(sentences: Sequence[Message | str]) -> None:
    """One line for the whole run."""
    if sentences:
        tell(say("sentences-may-bear", count=len(sentences), first=sentences[0]))
