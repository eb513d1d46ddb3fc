"""Turn Japanese gas tariff documents (約款) into verified, executable data."""
