"""Reconciliation: a billing export recalculated row by row."""
