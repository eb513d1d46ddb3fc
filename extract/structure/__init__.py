"""From lines and grids to clauses and sentences, each with its place and its role."""
