# Every target sets up its own environment in .venv, so Python 3.11 or newer and make are all you need.
PYTHON ?= python3
BIN = .venv/bin

.PHONY: figures check-figures test lint

figures: .venv/base
	$(BIN)/python tools/figures.py

check-figures: .venv/base
	$(BIN)/python tools/figures.py --check

test: .venv/test
	$(BIN)/python -m pytest -q -rs -n auto

lint: .venv/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

.venv/base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/test .venv/lint: .venv/base
	$(BIN)/python -m pip install -q -e ".[$(@F)]"
	touch $@
