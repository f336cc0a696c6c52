PYTHON ?= python3
LINE ?= nyc-amsterdam
SPEED ?= 5
DISPATCHER ?= auto
BIN := .venv/bin

# The tests start hundreds of processes, and each would otherwise compile the package again.
unexport PYTHONDONTWRITEBYTECODE

# Deno lints and formats the panel's JavaScript. It would otherwise ask the network for a later release of itself.
export DENO_NO_UPDATE_CHECK := 1

.PHONY: run test test-slow test-docker bench mutants check format compose clean

run: .venv/.run
	$(BIN)/wayside up $(LINE) --speed $(SPEED) $(if $(filter auto,$(DISPATCHER)),--dispatcher)

test: .venv/.dev
	$(BIN)/pytest --numprocesses 3 -m "not docker and not slow"

test-slow: .venv/.dev
	$(BIN)/pytest --numprocesses 2 -m slow

test-docker: .venv/.dev
	$(BIN)/pytest -m docker

bench: .venv/.bench
	PYTHONPATH=tools $(BIN)/python -m bench $(PARTS)

mutants: .venv/.run
	$(BIN)/python tools/mutants.py

check: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/deno lint
	$(BIN)/deno fmt --check

format: .venv/.dev
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIN)/deno fmt

compose: .venv/.run
	for line in $$($(BIN)/wayside lines | cut -d' ' -f1); do $(BIN)/wayside compose $$line --checkout . -o compose/$$line.yaml; done

clean:
	rm -rf .venv .*_cache .hypothesis dist

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Wayside needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml requirements-dev.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint requirements-dev.txt --editable .
	touch $@

.venv/.dev: .venv/.run
	$(BIN)/pip install --quiet --requirement requirements-dev.txt
	touch $@

.venv/.bench: .venv/.run requirements-bench.txt
	$(BIN)/pip install --quiet --requirement requirements-bench.txt
	touch $@
