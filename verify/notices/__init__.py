"""Monthly notices: adjusted unit rates by month, and published rates checked against them."""
