"""The errors that reach a user. Each says what is wrong and what to do, in either language."""

from tariffs.messages import Message


class YakkanError(Exception):
    """Base of every error that yakkan raises on purpose."""

    exit_status = 2

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class InputError(YakkanError):
    """A file or an argument cannot be used."""


class TariffFaultError(YakkanError):
    """The tariff, as printed, gives no single bill for this input."""


class UnreadError(YakkanError):
    """The bill may depend on something in the document that was seen but not read."""

    exit_status = 1
