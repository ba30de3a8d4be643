PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test check lint types benchmark

report: .venv/.installed
	$(BIN)/python reproduce.py

test: .venv/.installed
	$(BIN)/pytest -n auto --dist loadfile

check: .venv/.installed
	$(BIN)/python reproduce.py --check

lint: .venv/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# mypy does not follow setuptools' package-dir mapping, so link the installed layout for it.
types: .venv/.installed
	mkdir -p build/typing/corrigenda
	find build/typing/corrigenda -maxdepth 1 -xtype l -delete
	cd build/typing/corrigenda && ln -sfn ../../../src/corrigenda/* \
		../../../formulas ../../../tables ../../../reference_values .
	cd build/typing && ../../$(BIN)/mypy --no-incremental --config-file ../../pyproject.toml -p corrigenda

benchmark: .venv/.installed
	for script in benchmarks/bench_*.py; do $(BIN)/python $$script || exit 1; done

.venv/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
