"""The rules around the rate tables, one module for each concept."""
