# Wolfebench. `make help` lists the targets.

VERSION := $(shell sed -n 's/^\#define WB_VERSION "\(.*\)"/\1/p' include/wolfebench.h)
ABI := 1
BUILD ?= build
CFLAGS ?= -O2 -g

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:

# What is installed decides what is built, so the other goals get a fresh make after `deps`.
ifneq ($(filter deps,$(MAKECMDGOALS)),)
LATER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
.PHONY: deps after-deps $(LATER_GOALS)
# These goals need neither SciPy, Octave, LaTeX nor the checkers.
PLAIN_GOALS := all tables reference regress baseline tune outside install dist clean
deps:
	@sh scripts/deps.sh $(if $(filter-out $(PLAIN_GOALS),$(or $(LATER_GOALS),test)),all,build)
after-deps: deps
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) $(LATER_GOALS)
$(LATER_GOALS): after-deps
	@:
else

# All cores, unless -j says otherwise.
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif

include packaging/build.mk
include $(filter-out packaging/build.mk,$(sort $(wildcard packaging/*.mk tests/*.mk)))

.PHONY: all help clean tables reference regress baseline archive speed tune outside
all: $(PROGRAM) $(LIBRARIES) $(PEERS) $(BUILD)/archive
	@for part in $(LEFT_OUT); do echo "Left out $$part"; done
	@command -v gnuplot >/dev/null || echo 'Left out figures: gnuplot is not on the PATH (Debian: gnuplot-nox)'

help:
	@sed -n 's/^## //p' Makefile packaging/*.mk tests/*.mk

## deps          install the Debian packages that the targets after it need; alone, all of them
## tables        rerun the papers into results/papers; QUICK=1 cuts the large sizes short
tables: all
ifeq ($(QUICK),1)
	sed 's/^; quick: //' data/papers.ini > $(BUILD)/papers-quick.ini
	$(PROGRAM) run $(BUILD)/papers-quick.ini -o results/papers-quick
else
	$(PROGRAM) run data/papers.ini -o results/papers
endif

## reference     the same, then refresh results/reference
reference: tables
	$(if $(filter 1,$(QUICK)),$(error The reference comes from the whole protocol; leave out QUICK))
	cp $(addprefix results/papers/,tables/reproduction.csv tables/claims.csv figures/verdicts.svg \
		figures/claims.svg) results/reference/

## regress       check objective values against the baselines in results/
# ARM has baselines of its own, since its libraries fuse multiplications and additions.
BASELINE_KIND := $(if $(filter aarch64%,$(shell $(CC) -dumpmachine)),-aarch64)
CHECK_PAPERS = $(strip $(EMULATOR) $(PROGRAM)) check regress --baseline results/baseline$(BASELINE_KIND).csv
CHECK_FRANK_WOLFE = $(strip $(EMULATOR) $(PROGRAM)) check regress-frank-wolfe \
	--baseline results/baseline-frank-wolfe$(BASELINE_KIND).csv
regress: all
	$(CHECK_PAPERS) --junit $(BUILD)/regress.xml $(CHECK_FLAGS)
	$(CHECK_FRANK_WOLFE) --junit $(BUILD)/regress-frank-wolfe.xml $(CHECK_FLAGS)

## baseline      rewrite those baselines
baseline: all
	$(CHECK_PAPERS) --update
	$(CHECK_FRANK_WOLFE) --update

## archive       rerun the baselines of results/reference/archive, or only SOLVER=name; it resumes
archive: all $(BUILD)/pack_archive
	$(BUILD)/pack_archive $(ARCHIVE) $(BUILD)/archive-runs $(if $(SOLVER),'$(SOLVER)')

## speed         measure the ratios of docs/speed.md and docs/fusion.md (ONLY=part)
speed: all $(BUILD)/speed
	$(BUILD)/speed $(ONLY)

## tune          pick a and the form of bisection, in data/papers.ini
tune: all $(BUILD)/tune
	$(BUILD)/tune data/papers.ini

## outside       check a folder of problem files (OUTSIDE=folder; docs/files.md has more choices)
OUTSIDE_CHOICES := SOLVER FILES SECONDS STOP START SEED TOLERANCE JOBS
outside: all $(BUILD)/outside
	@test -n "$$OUTSIDE" || { echo 'usage: make outside OUTSIDE=folder' >&2; exit 2; }
	@$(BUILD)/outside "$$OUTSIDE" $(foreach name,$(OUTSIDE_CHOICES),$(if $($(name)),'$(name)=$($(name))'))

clean:
	rm -rf $(BUILD)

endif
