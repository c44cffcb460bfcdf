# Checks of the Python code.

PYTHON_FILES := $(sort $(shell find bench examples python scripts tests -name '*.py'))
# The examples, the tests and the plug-ins that they load need no annotations.
TYPED_SCRIPTS := $(filter bench/% scripts/% tests/scripts/% python/build_wheel.py,$(PYTHON_FILES))
MYPY := mypy --config-file python/pyproject.toml --cache-dir $(BUILD)/mypy --no-error-summary

# Tests and benchmarks take the first Python on the PATH that has NumPy and SciPy, unless one is chosen.
test speed archive test-archive: export WOLFEBENCH_PYTHON ?= $(shell sh scripts/find_python.sh)
test: export SOURCE := $(CURDIR)

.PHONY: lint-python
lint: lint-python
lint-python:
	@flake8 --max-line-length 100 $(PYTHON_FILES)
	@$(MYPY) python/wolfebench $(TYPED_SCRIPTS)
