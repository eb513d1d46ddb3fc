"""Turn Japanese gas tariff documents (約款) into verified, executable data.

What is listed in `__all__` is the public API. Each name is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Audit", "Bill", "Diff", "InputError", "NoticeSummary", "Rates", "ReconcileSummary", "Result", "Tariff",
    "TariffFaultError", "UnreadError", "Vectors", "YakkanError",
    "audit", "bill", "conform", "diff", "extract", "rates", "reconcile", "vectors", "verify",
]  # fmt: skip

if TYPE_CHECKING:
    from tariffs.bill import Bill
    from tariffs.errors import InputError, TariffFaultError, UnreadError, YakkanError
    from tariffs.model import Tariff
    from verify.diff import Diff
    from verify.notices.summary import NoticeSummary
    from verify.reconcile.summary import ReconcileSummary
    from verify.result import Result
    from yakkan.api import Audit, audit, bill, conform, diff, extract, verify
    from yakkan.monthly import Rates, rates
    from yakkan.systems import Vectors, reconcile, vectors
else:
    _HOMES = {
        "Bill": "tariffs.bill",
        "Diff": "verify.diff",
        "NoticeSummary": "verify.notices.summary",
        "ReconcileSummary": "verify.reconcile.summary",
        "Result": "verify.result",
        "Tariff": "tariffs.model",
        "bill": "yakkan.billing",
        **dict.fromkeys(("Rates", "rates"), "yakkan.monthly"),
        **dict.fromkeys(("Vectors", "vectors", "reconcile"), "yakkan.systems"),
        **dict.fromkeys(("InputError", "TariffFaultError", "UnreadError", "YakkanError"), "tariffs.errors"),
    }

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "yakkan.api")), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
