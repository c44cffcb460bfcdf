# Tests and checks.

TEST_OBJECTS := $(call objects_of,tests/main.c $(call sources_in,tests/library tests/program tests/suite tests/support))
TEST_PLUGINS := $(patsubst %.c,$(BUILD)/plugins/%.so,solver.c perturbation.c problem.c $(notdir $(wildcard tests/plugins/*.c)))
C_FILES := $(sort $(shell find bench common examples include solvers tests testsuite -name '*.[ch]'))
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FUZZ_SECONDS ?= 60

$(BUILD)/run-tests: $(TEST_OBJECTS) $(ALL_OBJECTS)
	$(call link_program,-lcmocka -lmpfi -lmpfr -lgmp)
$(BUILD)/fuzz-readers: $(BUILD)/tests/fuzz/readers.o $(ALL_OBJECTS)
	$(call link_program,-fsanitize=fuzzer)

vpath %.c examples tests/plugins
$(BUILD)/plugins/%.so: %.c $(BUILD)/flags include/wolfebench.h
	@mkdir -p $(@D)
	$(SAY) $(COMPILE) -shared $< -o $@

.PHONY: test test-sanitized test-bits test-archive test-wheel test-install test-cluster test-aarch64 baseline-aarch64 fuzz lint format programs
programs: all $(addprefix $(BUILD)/,run-tests speed) $(TOOLS) $(TEST_PLUGINS)

## test          run the tests (ONLY=group)
test: programs
	@PATH="$(abspath $(BUILD)):$$PATH" DATA="$(CURDIR)/tests/data" PLUGINS="$(abspath $(BUILD))/plugins" \
		$(BUILD)/run-tests $(ONLY)

## test-sanitized  the same under ASan and UBSan
test-sanitized:
	ASAN_OPTIONS=handle_segv=0:exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
		$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZERS)' test

## test-bits     compare final points across code paths, -O0 and -O3, gcc and clang
BIT_BUILDS := gcc-O0 gcc-O3 clang-O0 clang-O3
$(addprefix bits/,$(BIT_BUILDS)): bits/%: FORCE
	@$(MAKE) -s V=1 BUILD=$(BUILD)/$* CC=$(word 1,$(subst -, ,$*)) \
		CFLAGS='-$(word 2,$(subst -, ,$*)) -Werror' $(BUILD)/$*/wolfebench
test-bits: $(PROGRAM) $(addprefix bits/,$(BIT_BUILDS))
	@sh tests/scripts/same_bits.sh $(PROGRAM) $(BIT_BUILDS:%=$(BUILD)/%/wolfebench)

## test-archive  rerun a sample of the archived baselines, and check the archive's size
test-archive: all $(BUILD)/check_archive
	@$(BUILD)/check_archive
	@test "$$(cat $(ARCHIVE)/* | wc -c)" -le 10000000 || { echo 'The archive passes 10 MB.'; exit 1; }

## test-wheel    use the wheel in a root that holds only Python and NumPy
test-wheel: wheel
	@sh tests/scripts/wheel.sh $(BUILD)/minimal $(BUILD)/wolfebench-*.whl

## test-install  install from the source archive, and use the result
test-install: dist
	@sh tests/scripts/install.sh $(BUILD)/wolfebench-$(VERSION).tar.gz

## test-cluster  run the job-array script on a one-node Slurm (installs it; needs root)
test-cluster: all
	@sh scripts/deps.sh add slurm-wlm munge iproute2
	@$$([ "$$(id -u)" -eq 0 ] || echo sudo) sh tests/scripts/cluster.sh $(PROGRAM)

## test-aarch64  make regress in an ARM build, under qemu (installs the tools)
## baseline-aarch64  rewrite the baselines for ARM in the same way
test-aarch64 baseline-aarch64:
	@sh scripts/deps.sh add gcc-aarch64-linux-gnu qemu-user
	+@sh tests/scripts/aarch64.sh $(BUILD)/aarch64 $(if $(filter test-%,$@),regress CHECK_FLAGS=--exact,baseline)

## fuzz          fuzz the file readers (FUZZ_SECONDS=60)
fuzz:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzz-readers
	@mkdir -p $(BUILD)/fuzz/corpus
	@cp tests/data/small.qps tests/data/format-1/*.* data/*.ini tests/fuzz/*.qps \
		tests/fuzz/*.txt tests/data/bowl.nl $(BUILD)/fuzz/corpus
	@gzip <tests/data/small.qps >$(BUILD)/fuzz/corpus/packed
	cd $(BUILD)/fuzz && ./fuzz-readers -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=5 -verbosity=0 \
		-close_fd_mask=2 -print_final_stats=1 corpus

## lint          clang-format and clang-tidy; `make format` applies the former
TIDY_CHECKS := $(addprefix tidy/,$(filter %.c,$(C_FILES)))
.PHONY: $(TIDY_CHECKS)
lint: $(TIDY_CHECKS)
	@clang-format --dry-run --Werror $(C_FILES)
$(TIDY_CHECKS): tidy/%:
	@report=$$(clang-tidy --quiet $* -- $(LANGUAGE) $(CPPFLAGS) 2>&1) || { echo "$$report"; exit 1; }
format:
	@clang-format -i $(C_FILES)
