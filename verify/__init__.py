"""Checks on a tariff, and comparisons of it with revisions, programs and billing exports."""
