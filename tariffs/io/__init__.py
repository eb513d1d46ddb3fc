"""Files and spreadsheets as people save them. Nothing here knows what a tariff is."""
