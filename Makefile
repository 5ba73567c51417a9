# Every target sets up its own environment, so Python 3.11 or newer and make are all you need.
PYTHON ?= python3
BIN = .venv/bin
LOWEST = .venv-lowest

.PHONY: figures check-figures test quick test-lowest lint manual mutants

figures: .venv/base
	$(BIN)/python tools/figures.py
	$(BIN)/python tools/rules_table.py

check-figures: .venv/base
	$(BIN)/python tools/figures.py --check

test: .venv/test
	$(BIN)/python -m pytest -q -rs -n auto

quick: .venv/test
	$(BIN)/python -m pytest -q -n auto tests --quick

test-lowest: $(LOWEST)/test
	$(LOWEST)/bin/python -m pytest -q -rs -n auto --disable-warnings

lint: .venv/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

manual: .venv/docs
	$(BIN)/python tools/manual.py
	$(BIN)/mkdocs build --strict

mutants: .venv/test .venv/mutants
	$(BIN)/python tools/mutants.py

.venv/base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e ".[fem]"
	touch $@

.venv/test .venv/lint .venv/docs .venv/mutants: .venv/base
	$(BIN)/python -m pip install -q -e ".[$(@F)]"
	touch $@

$(LOWEST)/test: pyproject.toml tools/lowest_versions.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python tools/lowest_versions.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python -m pip install -q -c $(LOWEST)/constraints.txt -e ".[test,fem]"
	touch $@
