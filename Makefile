PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test lint bench faults wheel

demo: .venv/product
	$(BIN)/lineclear demo --port $(PORT)

# With DATABASE_URL and REDIS_URL set, the same tests run on PostgreSQL and Redis.
test: .venv/tools
	$(BIN)/pytest -n auto --maxprocesses 4 $(TESTS)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/tools
	$(BIN)/python -m benchmarks

faults: .venv/tools
	$(BIN)/python -m benchmarks.faults

wheel: .venv/tools
	$(BIN)/python -m build --wheel --no-isolation

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/product: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/tools: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/product
