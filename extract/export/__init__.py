"""Tariff data as `yakkan extract` gives it: as text (`forms`), or kept up to date in a `folder`."""
