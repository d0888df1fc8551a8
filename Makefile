# make repro [DATASET=icbhi] [DATA=folder] [EXTERNAL=kauh EXTERNAL_DATA=folder] [SET='grid=paper ...']
PYTHON ?= python3
DATASET ?= demo
BIN := .venv/bin
STAGE := PYTHONPATH=src $(BIN)/python -m stages

# Paths reach the shell through the environment, so that spaces and quotes in them stay text.
export DATA EXTERNAL_DATA

.PHONY: repro test setup setup-torch params publish deps pins

repro: params
	$(BIN)/dvc repro

params: setup
	set -f; $(STAGE).configure dataset=$(DATASET) $(if $(DATA),"dataset.source=$$DATA") \
		$(if $(EXTERNAL),external=$(EXTERNAL)) $(if $(EXTERNAL_DATA),"external.dataset.source=$$EXTERNAL_DATA") $(SET)

test: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadfile

publish: setup
	$(STAGE).publish

deps: setup
	$(BIN)/python scripts/update_deps.py

setup: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt -e '.[pipeline,dev]'
	$(BIN)/python scripts/compile_loops.py
	touch $@

setup-torch: setup
	$(BIN)/python -m pip install --disable-pip-version-check --quiet -c requirements.txt -r requirements-torch.txt

pins:
	rm -rf build/pins && $(PYTHON) -m venv build/pins
	build/pins/bin/python -m pip install --quiet -e '.[pipeline,dev]'
	(head -n 1 requirements.txt; build/pins/bin/python -m pip freeze --exclude-editable) > build/pins/new.txt
	mv build/pins/new.txt requirements.txt
