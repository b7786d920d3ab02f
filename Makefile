PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)

INSTALL = "$(BIN)/python" -m pip install --quiet --disable-pip-version-check --constraint requirements-dev.txt --editable
NPM = "$(BIN)/npm" --prefix frontend --loglevel error
PYTEST = OPENBLAS_NUM_THREADS=1 "$(BIN)/pytest" --numprocesses 2 --dist loadfile
BUNDLE := static/app/manifest.json

.PHONY: run check test lint lint-python lint-frontend frontend browser kernels wheel

run: .venv/run-packages $(BUNDLE)
	"$(BIN)/anchorline" serve $(ARGS)

check: .venv/test-packages $(BUNDLE)
	$(MAKE) --no-print-directory --jobs 2 lint
	$(NPM) test
	$(PYTEST) -m "not slow" $(ARGS)

test: .venv/test-packages $(BUNDLE) browser kernels
	$(NPM) test
	$(PYTEST) $(ARGS)

lint: lint-python lint-frontend

lint-python: .venv/test-packages
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	ANCHORLINE_DATA=.mypy_cache/data "$(BIN)/mypy"
	"$(BIN)/lint-imports"

lint-frontend: frontend/node_modules/.package-lock.json
	$(NPM) run lint

# Compiled once here, and not by each test process and each server's workers.
kernels: .venv/test-packages
	"$(BIN)/python" -c 'from aligner_app.engine.align.warm_up import warm_up; warm_up()'

frontend: $(BUNDLE)

wheel: .venv/pyvenv.cfg
	"$(BIN)/python" -m pip wheel --no-deps --wheel-dir dist .

# The system's Chromium if there is one, else Playwright's, else Debian's where that cannot be fetched.
browser: .venv/test-packages
	@test -n "$$ANCHORLINE_CHROMIUM" || command -v chromium || command -v chromium-browser \
		|| command -v google-chrome || "$(BIN)/playwright" install chromium \
		|| (apt-get update -qq && apt-get install -y -qq chromium)

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/run-packages: .venv/pyvenv.cfg pyproject.toml requirements.txt
	$(INSTALL) '.[speech,postgres,frontend]'
	touch $@

.venv/test-packages: .venv/run-packages requirements-dev.txt
	$(INSTALL) '.[e5,minilm,test,lint]'
	touch $@

frontend/node_modules/.package-lock.json: frontend/package-lock.json | .venv/run-packages
	$(NPM) ci --no-audit --no-fund

$(BUNDLE): frontend/node_modules/.package-lock.json frontend/vite.config.js $(shell find frontend/src)
	$(NPM) run build
