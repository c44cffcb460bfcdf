# The library, the program, the peer modules and the tools.

# Where the libraries are. The goals named here need none of them.
PKG_CONFIG ?= pkg-config
ifneq ($(filter-out help clean dist format uninstall,$(or $(MAKECMDGOALS),all)),)
include $(BUILD)/config.mk
endif
$(BUILD)/config.mk: FORCE
	@CC='$(CC)' FLAGS='$(CPPFLAGS) $(filter-out -fsanitize% -W% -O% -g%,$(CFLAGS)) $(LDFLAGS)' \
		PKG_CONFIG='$(PKG_CONFIG)' sh scripts/configure.sh $@

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wvla -Wundef
LANGUAGE := -std=c11 -D_GNU_SOURCE -I. -Iinclude $(FOUND_FLAGS)
# These follow CFLAGS, because the same bits everywhere depend on them.
ARITHMETIC := -fno-fast-math -ffp-contract=off -fno-math-errno
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(ARITHMETIC) -fPIC -fvisibility=hidden
# The wheel keeps the libraries in this folder. The old kind of path also serves what they need.
WHEEL_LIBRARIES := -Wl,--disable-new-dtags,-rpath,'$$ORIGIN/wolfebench.libs'
LINK = $(CC) $(CFLAGS) $(LDFLAGS) $(WHEEL_LIBRARIES)
SAY = $(if $(V),,@echo '  $@';)

LIBRARY_LIBS := $(strip $(LIBRARY_LIBS)) -lm
PROGRAM_LIBS := $(LIBRARY_LIBS) $(HARNESS_LIBS) -pthread -ldl -lm

sources_in = $(sort $(shell find $(1) -name '*.c'))
LIBRARY_SOURCES := $(filter-out solvers/peers/%,$(call sources_in,solvers))
HARNESS_SOURCES := $(filter-out bench/main.c bench/tools/%,$(call sources_in,common testsuite bench))
EMBEDDED := $(sort $(wildcard data/* plots/* python/wolfebench/*.py matlab/*.m))

# A *.lanes.c file is compiled once for each instruction set.
WIDTHS := $(if $(filter x86_64%,$(shell $(CC) -dumpmachine)),avx2 avx512)
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1)) \
	$(foreach width,$(WIDTHS),$(patsubst %.c,$(BUILD)/%.$(width).o,$(filter %.lanes.c,$(1))))
LIBRARY_OBJECTS := $(call objects_of,$(LIBRARY_SOURCES))
ALL_OBJECTS := $(LIBRARY_OBJECTS) $(call objects_of,$(HARNESS_SOURCES)) \
	$(BUILD)/embedded.o $(BUILD)/build_info.o

PEERS ?= $(FOUND_PEERS:%=$(BUILD)/wolfebench-%.so)
PROGRAM := $(BUILD)/wolfebench
SHARED := libwolfebench.so.$(VERSION)
LIBRARIES := $(BUILD)/libwolfebench.a $(BUILD)/$(SHARED)

# Writes standard input to the target only if that changes it, so that nothing rebuilds in vain.
UPDATE = cat >$@.new; if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

.PHONY: FORCE
$(BUILD)/flags: FORCE
	@mkdir -p $(@D); echo '$(COMPILE) $(LDFLAGS)' | { $(UPDATE); }

define compile
@mkdir -p $(@D)
$(SAY) $(COMPILE) $(1) -MMD -MP -c $< -o $@
endef
$(BUILD)/%.o: %.c $(BUILD)/flags
	$(call compile)
$(BUILD)/%.avx2.o: %.c $(BUILD)/flags
	$(call compile,-DLANES=4 -mavx2)
$(BUILD)/%.avx512.o: %.c $(BUILD)/flags
	$(call compile,-DLANES=8 -mavx512f)
$(BUILD)/embedded.o $(BUILD)/build_info.o: %.o: %.c $(BUILD)/flags
	$(call compile)
# The benchmark's yardstick is a plain -O2 loop, whatever CFLAGS says.
$(BUILD)/bench/tools/speed/plain.o: override CFLAGS += -O2

$(BUILD)/embedded.c: scripts/embed.sh $(EMBEDDED) | $(BUILD)/flags
	$(SAY) sh scripts/embed.sh $(EMBEDDED) >$@

VALUE_SOURCES := $(sort $(shell find include solvers testsuite common -name '*.[ch]')) \
	bench/runner/execute.c data/hs105.csv
# In a container another user may own the checkout, and git would then refuse to describe it.
$(BUILD)/build_info.c: FORCE | $(BUILD)/flags
	@printf '#include "bench/build_info.h"\nconst char build_commit[] = "%s";\nconst char build_digest[] = "%s";\n' \
		"$$(cat COMMIT 2>/dev/null || git -c safe.directory='$(CURDIR)' describe --always --dirty --abbrev=12 2>/dev/null || echo unknown)" \
		"$$(cat $(VALUE_SOURCES) | sha256sum | cut -c1-32)" | { $(UPDATE); }

# -rdynamic lets plug-ins call the public functions.
link_program = $(SAY) $(LINK) -rdynamic $^ $(PROGRAM_LIBS) $(1) -o $@
$(PROGRAM): $(BUILD)/bench/main.o $(ALL_OBJECTS)
	$(call link_program)
$(BUILD)/speed: $(call objects_of,$(wildcard bench/tools/speed/*.c) bench/tools/tool.c) $(ALL_OBJECTS)
	$(call link_program)
TOOLS := $(addprefix $(BUILD)/,tune outside pack_archive check_archive)
$(TOOLS): $(BUILD)/%: $(BUILD)/bench/tools/%.o $(BUILD)/bench/tools/tool.o $(ALL_OBJECTS)
	$(call link_program)

# The program looks for the archive beside itself.
ARCHIVE := results/reference/archive
$(BUILD)/archive: FORCE | $(BUILD)/flags
	@ln -sfn "$$(realpath -m --relative-to=$(@D) $(ARCHIVE))" $@

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	$(SAY) $(LINK) -shared -Wl,-soname,libwolfebench.so.$(ABI) $^ $(LIBRARY_LIBS) -o $@
	@ln -sf $(SHARED) $(BUILD)/libwolfebench.so.$(ABI); ln -sf $(SHARED) $(BUILD)/libwolfebench.so

# One object whose inner names are local, so that they cannot clash with a user's.
$(BUILD)/libwolfebench.a: $(LIBRARY_OBJECTS)
	$(SAY) $(CC) -r -nostdlib $^ -o $(BUILD)/libwolfebench.o && \
		$$($(CC) -print-prog-name=objcopy) --localize-hidden $(BUILD)/libwolfebench.o && \
		rm -f $@ && $(AR) rcs $@ $(BUILD)/libwolfebench.o

$(BUILD)/wolfebench-%.so: $(BUILD)/solvers/peers/%.o
	$(SAY) $(LINK) -shared $< $(PEER_LIBS_$*) -lm -o $@

.SECONDARY:
-include $(shell find $(BUILD)/bench $(BUILD)/common $(BUILD)/solvers $(BUILD)/tests $(BUILD)/testsuite -name '*.d' 2>/dev/null)
