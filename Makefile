# `make demo`, `make test`, `make docs` and `make bench` each install what they need into .venv.
PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: demo quick test lint export refresh docs bench test-oldest

demo: .venv/.package
	@$(BIN)/gremban demo

# Two test processes with two BLAS threads each would only get in each other's way.
test: lint
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quiet --numprocesses auto --dist worksteal tests
	OPENBLAS_NUM_THREADS=1 $(BIN)/nbdev-test

# Under a minute, once the kernels are compiled.
QUICK := layout reference theory objects readings tables levels
quick: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/python tools/export.py --check
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quiet --numprocesses auto --dist worksteal $(QUICK:%=tests/test_%.py)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tools/export.py --check
	$(BIN)/mypy

export: .venv/.dev
	$(BIN)/ruff format --quiet .
	$(BIN)/python tools/export.py

refresh: export
	$(BIN)/python tools/refresh.py $(NOTEBOOKS)
	$(BIN)/python tools/export.py

docs: .venv/.dev
	$(BIN)/sphinx-build -q -W --keep-going -E -d build/doctrees nbs build/site

bench: .venv/.bench
	$(BIN)/python benchmarks/run.py $(PARTS)
	$(MAKE) refresh NOTEBOOKS="nbs/benchmark.ipynb nbs/index.ipynb"

test-oldest: .venv/.dev
	$(BIN)/python tools/oldest.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.package: settings.ini setup.py | $(BIN)/python
	@echo "Installing into .venv; this takes a minute, once."
	$(INSTALL) .
	@touch $@

.venv/.dev: settings.ini setup.py constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@ .venv/.package

.venv/.bench: .venv/.dev
	$(INSTALL) '.[bench]'
	@touch $@
