"""A document's own worked examples (計算例) and ready reckoners (早見表), as printed."""
