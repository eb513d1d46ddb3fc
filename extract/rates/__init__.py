"""The rate tables: each price takes its meaning from its context, then prices are assembled into bands."""
