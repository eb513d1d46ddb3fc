"""What the commands that give many bills or rates say about sentences to review."""

from collections.abc import Sequence

from tariffs.bill import say
from tariffs.messages import Message
from yakkan.terminal import tell


def tell_unreviewed(sentences: Sequence[Message | str]) -> None:
    """One line for the whole run."""
    if sentences:
        tell(say("sentences-may-bear", count=len(sentences), first=sentences[0]))
