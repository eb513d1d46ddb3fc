"""Turn Japanese gas tariff documents (約款) into verified, executable data."""

__version__ = "0.1.0"
