"""`python -m yakkan`."""

from yakkan.cli import run

if __name__ == "__main__":
    run()
