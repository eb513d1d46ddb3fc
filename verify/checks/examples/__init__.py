"""Recalculating a document's own examples."""
