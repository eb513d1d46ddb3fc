"""The tariff model, its stored forms and the reference calculator."""
