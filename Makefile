PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip --quiet --disable-pip-version-check
PORTS := rp2 esp32

.PHONY: demo test lint build bench soak glyphs pictures deploy package clean

# Pin calls take no time here, so only the driver's own pauses can keep the edge rules.
demo: build
	@for module in 8x2 16x2 20x4 40x2 128x64; do \
		echo "$$module"; \
		$(BIN)/lcdtool sim --final --build build --pin-ns 0 --module $$module \
			firmware/examples/demo_$$module.py || exit 1; \
	done
	@echo "No datasheet rule was broken, with Pin calls that take no time."

build: .venv/.tools
	$(BIN)/lcdtool build build

deploy: .venv/.tools
	$(if $(MODULE),,$(error name the module, as in: make deploy MODULE=16x2 BACKPACK=pcf8574))
	$(BIN)/lcdtool deploy --module "$(MODULE)" $(strip \
		$(if $(BOARD),--board "$(BOARD)") $(if $(BACKPACK),--backpack "$(BACKPACK)") \
		$(if $(PINS),--pins "$(PINS)") $(if $(ROM),--rom "$(ROM)") $(if $(PORT),--port "$(PORT)"))

package: .venv/.tools
	$(BIN)/python -m lcdtool.build.package

test: lint
	$(BIN)/pytest --quiet -rfEs --numprocesses auto

bench: build .venv/.dev
	PYTHONPATH=host_tests $(BIN)/python -m bench build

soak: .venv/.dev
	SOAK_UPDATES=100000 PORT_TIMEOUT=3600 $(BIN)/pytest --quiet --numprocesses auto host_tests/port/test_soak.py

lint: .venv/.dev $(PORTS:%=.venv/stubs/%)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy tools --exclude on_board
	for port in $(PORTS); do \
		MYPYPATH=.venv/stubs/$$port:tools/stubs $(BIN)/mypy --cache-dir .mypy_cache/$$port --no-site-packages \
			--custom-typeshed-dir .venv/stubs/$$port firmware/lcd firmware/compat tools/lcdtool/install/on_board/*.py || exit 1; \
	done

glyphs: .venv/.tools
	$(BIN)/python -m lcdtool.build.glyphs

pictures: .venv/.tools
	$(BIN)/python -m lcdtool.simulate.pictures

clean:
	rm -rf build .venv .mypy_cache .pytest_cache .ruff_cache

.venv/.tools: pyproject.toml
	$(PYTHON) -m venv .venv
	$(PIP) install --editable .
	@touch $@

.venv/.dev: .venv/.tools
	$(PIP) install --editable '.[dev]'
	@touch $@

.venv/stubs/%: .venv/.tools
	rm -rf $@
	$(PIP) install --target $@ $$(grep -o 'micropython-$*-stubs==[^"]*' pyproject.toml)
