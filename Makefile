PYTHON ?= $(shell command -v python3.11 || echo python3)
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: run install test lint docs bench fuzz

# Ingest raw_reports/ and serve tariffs.db. Pass options as in `make run ARGS="--port 8002"`.
run: install
	$(BIN)/tariffkb serve raw_reports $(ARGS)

install: $(VENV)/.installed

test: $(VENV)/.installed-test
	$(BIN)/python -m pytest $(ARGS)

lint: $(VENV)/.installed-ci
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Speed against the targets. `ARGS="--tariffs 100"` is quicker, and `ARGS=--help` tells the rest.
bench: $(VENV)/.installed-ci
	$(BIN)/python -m benchmarks.speed $(ARGS)

# Thousands of mutated samples through the whole flow.
fuzz: $(VENV)/.installed-test
	$(BIN)/python -m tests.fuzz $(ARGS)

# Write again the files that are made from the schema.
docs: install
	$(BIN)/python -m kb.store.metadata > metadata.yml
	$(BIN)/python -m kb.store.schema.dictionary > docs/data-dictionary.md

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("tariffkb needs Python 3.11 or later: set PYTHON=...")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	touch $@

$(VENV)/.installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e '.[$*]'
	touch $@ $(VENV)/.installed
