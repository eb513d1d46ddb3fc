"""Test cases with expected bills, constructed for one tariff."""
