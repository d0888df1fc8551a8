# make repro [DATASET=icbhi] [DATA=folder] [EXTERNAL=kauh EXTERNAL_DATA=folder] [SET='grid=paper ...']
# make sweep NAME=methods [OUT=folder], with the same options
# make experiments [SHOW=pattern]
# make diff [BASE=main]
# make results [DATA=folder]
# make publish [STAGE=cnn], with the options of repro, or else as the last run
# make export [FORMAT=pdf] [RUN=sprsound] [OUT=folder]
# make detector DATASET=icbhi DATA=folder EXTERNAL=sprsound EXTERNAL_DATA=folder
# make thresholds    after make detector: fit `lungpress examine` to it, on the copies that make results links
PYTHON ?= python3
BIN := .venv/bin
TOOL := PYTHONPATH=src $(BIN)/python -m tools

# An option counts only on make's command line: shells and outer makes have a DATA or an OUT of their own.
# It is taken as typed, where make would read a $ in it as a variable.
option = $(if $(filter command line,$(origin $1)),$(value $1),$2)
override DATASET := $(call option,DATASET)
override DATA := $(call option,DATA)
override EXTERNAL := $(call option,EXTERNAL)
override EXTERNAL_DATA := $(call option,EXTERNAL_DATA)
override SET := $(call option,SET)
override STAGE := $(call option,STAGE)
override NAME := $(call option,NAME)
override OUT := $(call option,OUT,$(if $(filter export,$(MAKECMDGOALS)),data/export,data/sweeps/$(NAME)))
override FORMAT := $(call option,FORMAT,svg)
override RUN := $(call option,RUN)
override BASE := $(call option,BASE,main)
override SHOW := $(call option,SHOW,lung_4_snr|opus_8_snr|B_mse|icbhi_score|disease$$|best_guess)

# Paths reach the shell through the environment, so that spaces and quotes in them stay text.
export DATA EXTERNAL_DATA BASE NAME OUT SHOW FORMAT RUN
OVERRIDES = $(if $(DATASET),dataset=$(DATASET)) $(if $(DATA),"dataset.source=$$DATA") $(if $(EXTERNAL),external=$(EXTERNAL)) \
	$(if $(EXTERNAL_DATA),"external.dataset.source=$$EXTERNAL_DATA") $(SET)

.PHONY: repro results export sweep experiments diff compare check-metrics test test-slow test-core lint-js wasm setup setup-torch params publish detector thresholds manual deps pins

repro: params
	$(BIN)/dvc repro

params: setup
	set -f; $(TOOL).compose $(OVERRIDES)

results: setup
	$(TOOL).results "$$DATA"

export: setup
	$(TOOL).export --format "$$FORMAT" --out "$$OUT" $(if $(RUN),"results/$$RUN")

sweep: setup
	set -f; $(TOOL).sweep "$$NAME" "$$OUT" $(if $(DATASET),,dataset=demo) $(OVERRIDES)

experiments: setup
	@$(TOOL).experiments "$$SHOW"

diff compare: setup # `lungpress compare` is another thing, so the manual says diff
	@$(TOOL).diff_metrics "$$BASE"

check-metrics: repro
	@$(TOOL).diff_metrics HEAD --exact
	@git diff --stat HEAD -- params.yaml dvc.lock metrics plots

test: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -n auto --dist loadfile -m 'not slow'

lint-js:
	npx --yes @biomejs/biome@2.6.11 lint --error-on-warnings src/lungpress/report/assets/*.js $$(find web -name "*.js")
	npx --yes --package typescript@5.9.3 tsc --allowJs --checkJs --noEmit --strict --target es2022 \
		--module es2022 $$(find web -name "*.js")
	npx --yes --package typescript@5.9.3 tsc --allowJs --checkJs --noEmit --strict --target es2022 \
		src/lungpress/report/assets/*.js

wasm: setup
	$(TOOL).cross_build

test-core:
	tools/check_core.sh

test-slow: setup
	$(BIN)/pytest -n auto --dist loadfile -m slow

publish: $(if $(strip $(OVERRIDES)),params,setup)
	$(TOOL).publish $(STAGE)

detector: setup-torch
	set -f; $(TOOL).compose $(OVERRIDES) shipping=train
	$(TOOL).publish shipping
	cat data/results/shipping/model.json > src/lungpress/shipped/detector.json

thresholds: deps
	cd results && ../.venv/bin/dvc repro examination-thresholds-shipped
	cat results/examination/data/results/thresholds/thresholds.json > src/lungpress/examination/thresholds.json

manual: setup
	$(TOOL).manual
	$(TOOL).reference

deps: setup
	@$(TOOL).deps
	@$(TOOL).results_pipeline

setup: .venv/installed
	@$(BIN)/python tools/build_core.py >&2

.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt -e '.[pipeline,dask,dev]'
	touch $@

setup-torch: setup
	$(BIN)/python -m pip install --disable-pip-version-check --quiet -c requirements.txt -r requirements-torch.txt

pins:
	rm -rf build/pins && $(PYTHON) -m venv build/pins
	build/pins/bin/python -m pip install --quiet -e '.[pipeline,dask,dev]'
	(head -n 1 requirements.txt; build/pins/bin/python -m pip freeze --exclude-editable) > build/pins/new.txt
	mv build/pins/new.txt requirements.txt
