# The library of test problems, and the Python wheel.

PROBLEMS_NAME := libwolfebench-problems.so
PROBLEMS_LIBRARY := $(BUILD)/$(PROBLEMS_NAME).$(VERSION)
PROBLEMS_EXPORTS := testsuite/library/exports.map
# How a script's requests are served decides its values too.
VALUE_SOURCES += $(sort $(wildcard bench/external/*))

link_problems = ln -sf $(PROBLEMS_NAME).$(VERSION) "$(1)/$(PROBLEMS_NAME).$(ABI)" && \
	ln -sf $(PROBLEMS_NAME).$(VERSION) "$(1)/$(PROBLEMS_NAME)"

all: $(PROBLEMS_LIBRARY)
$(PROBLEMS_LIBRARY): $(LIBRARY_OBJECTS) $(call objects_of,$(call sources_in,common testsuite)) \
		$(BUILD)/embedded.o $(PROBLEMS_EXPORTS)
	$(SAY) $(LINK) -shared -Wl,-soname,$(PROBLEMS_NAME).$(ABI),--version-script=$(PROBLEMS_EXPORTS) \
		-Wl,--gc-sections,--as-needed $(filter %.o,$^) $(PROGRAM_LIBS) -o $@
	@$(call link_problems,$(BUILD))

.PHONY: install-problems uninstall-problems wheel
install: install-problems
install-problems: all
	install -D -m 644 -t "$(ROOT)/include" include/wolfebench_problems.h
	install -D -m 644 -t "$(ROOT)/lib" $(PROBLEMS_LIBRARY)
	$(call link_problems,$(ROOT)/lib)
	install -d "$(ROOT)/lib/pkgconfig"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(VERSION)|' packaging/wolfebench-problems.pc.in \
		>"$(ROOT)/lib/pkgconfig/wolfebench-problems.pc"

uninstall: uninstall-problems
uninstall-problems:
	rm -f "$(ROOT)/include/wolfebench_problems.h" "$(ROOT)/lib/pkgconfig/wolfebench-problems.pc" \
		$(foreach ending,so so.$(ABI) so.$(VERSION),"$(ROOT)/lib/libwolfebench-problems.$(ending)")

## wheel         write the Python package, with the program and its libraries, to build/wolfebench-*.whl
wheel: all
	@rm -f $(BUILD)/wolfebench-*.whl
	@"$${WOLFEBENCH_PYTHON:-python3}" -B python/build_wheel.py $(BUILD)
