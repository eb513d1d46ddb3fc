"""Fonts that lie: whether the characters that a page's fonts name are the ones that it shows."""
