PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test test-quick lint verify verify-negations prove prove-full bench browser mutate fuzz releases

demo: .venv/installed
	mkdir -p build
	$(BIN)/arbcolor color example:lesmis -p 8 --id-bits 32 \
		--certificate build/lesmis.json --report build/lesmis.html
	$(BIN)/arbcheck example:lesmis build/lesmis.json

test: .venv/with-dev
	$(BIN)/pytest -q -n auto --dist worksteal

test-quick: .venv/with-dev
	$(BIN)/pytest -q -n auto --dist worksteal --quick

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports
	$(BIN)/python -m proofs.deductive.translation --lint
	@# Rank D starts above a complexity of 20. radon lists what it finds, and never fails.
	found=$$($(BIN)/radon cc --min D --show-complexity --show-closures certify reference proofs) \
		&& echo "$$found" && test -z "$$found"

verify: .venv/installed
	$(BIN)/python -m proofs.deductive
	$(BIN)/python -m proofs.deductive.translation

verify-negations: .venv/with-dev
	$(BIN)/python tests/tools/negations.py core
	$(BIN)/python tests/tools/negations.py procedures
	$(BIN)/pytest -q tests/planted.py

prove: .venv/with-cvc5
	$(BIN)/arbprove

prove-full: .venv/with-cvc5 .venv/with-nauty
	$(BIN)/arbprove --full

bench: .venv/with-dev
	$(BIN)/python tests/tools/benchmarks/bench.py

browser: .venv/with-dev .venv/with-browser
	$(BIN)/pytest -q tests/reference/views/report/browser.py

mutate: .venv/with-dev
	$(BIN)/python tests/tools/mutation.py

fuzz: .venv/with-dev .venv/with-fuzz
	$(BIN)/python tests/tools/fuzz.py 180

releases: .venv/with-dev
	$(BIN)/python -m tests.tools.releases

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/with-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
