# Each target sets up what it needs in $(VENV). Only Python 3.11 or later and make are assumed.

VENV ?= .venv
PYTHON ?= $(shell command -v python3.11 >/dev/null && python3.11 -c '' 2>/dev/null && echo python3.11 || echo python3)
OUT ?= out
BIN := $(abspath $(VENV))/bin
PIP := -m pip install --quiet --disable-pip-version-check
INSTALL := $(PIP) --constraint "$(CURDIR)/constraints.txt"
# pip leaves an editable install uncompiled, and with PYTHONDONTWRITEBYTECODE set it would stay so.
COMPILE := "$(BIN)/python" -m compileall -q tariffs extract verify reports yakkan

.PHONY: demo check test lint types quick pytest slow lowest docs wheel bench

# Status 1 is the right answer here.
demo: $(VENV)/.installed
	"$(BIN)/yakkan" audit examples/documents -o "$(OUT)" || test $$? -eq 1
	@test -s "$(OUT)/site/index.html"
	@echo; echo "The errors are planted: examples/README.md lists them."
	@echo "Open the report: $(abspath $(OUT))/site/index.html"

check: lint types quick

# The three in the middle each keep one core busy, and pytest all of them.
test: lint
	$(MAKE) --no-print-directory -j3 types docs wheel
	$(MAKE) --no-print-directory pytest

lint: $(VENV)/.installed-dev
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .

types: $(VENV)/.installed-dev
	"$(BIN)/mypy"

quick: $(VENV)/.installed-dev
	@$(COMPILE)
	"$(BIN)/pytest" -q --quick -n auto --dist loadfile

pytest: $(VENV)/.installed-dev
	@$(COMPILE)
	"$(BIN)/pytest" -q -n auto --dist worksteal

slow: $(VENV)/.installed-dev
	@$(COMPILE)
	"$(BIN)/pytest" -q -n auto --dist worksteal -m slow

# The quick tests on the lowest versions that pyproject.toml allows; TESTS picks others.
# The dev extra is left out, because its tools would ask for newer ones.
TESTS ?= --quick
lowest:
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(PYTHON) -m venv "$$scratch/venv"; \
	"$$scratch/venv/bin/python" .ci/lowest.py >"$$scratch/pins.txt"; \
	"$$scratch/venv/bin/python" $(PIP) --only-binary :all: --constraint "$$scratch/pins.txt" \
		--editable ".[ocr]" httpx jsonschema pytest pytest-xdist reportlab; \
	"$$scratch/venv/bin/pytest" -q -n auto --dist loadfile $(TESTS)

docs: $(VENV)/.installed-dev
	rm -rf docs/example
	"$(BIN)/yakkan" audit examples/documents -o docs/example --lang en || test $$? -eq 1
	test -s docs/example/site/index.html
	"$(BIN)/mkdocs" build --strict

# The wheel alone, with no extra, must publish a report from a clean environment outside the checkout.
wheel: $(VENV)/.installed-dev
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	"$(BIN)/python" -m build --wheel --outdir "$$scratch" . >/dev/null; \
	cd "$$scratch"; unset PYTHONPATH; \
	"$(BIN)/python" -m venv clean; \
	clean/bin/python $(INSTALL) --no-compile yakkan-*.whl; \
	clean/bin/yakkan examples examples; \
	diff -r -x __pycache__ -x '.*' examples "$(CURDIR)/examples"; \
	status=0; clean/bin/yakkan audit examples/documents tango-chubo -o out || status=$$?; \
	test $$status -eq 1; test -s out/site/index.html; test -s out/tariffs/tango-chubo.yaml

bench: $(VENV)/.installed-dev
	status=0; for name in speed audit reconcile review; do \
		"$(BIN)/python" -m benchmarks.$$name || status=1; \
	done; exit $$status

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv "$(VENV)"

$(VENV)/.installed: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	@echo "Installing yakkan into $(VENV)"
	"$(BIN)/python" $(INSTALL) --editable .
	@$(COMPILE)
	@touch "$@"

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	@echo "Installing yakkan, OCR and the test tools into $(VENV)"
	"$(BIN)/python" $(INSTALL) --editable ".[dev,ocr]"
	@$(COMPILE)
	@touch "$@" "$(VENV)/.installed"
