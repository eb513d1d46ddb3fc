"""What the cross-reference check stands on: finding citations, their targets and their subjects."""
