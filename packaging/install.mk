# Installing, and the source archive.

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
SHARED_DATA := $(wildcard data/* examples/*)

.PHONY: install uninstall dist
## install       into PREFIX (default /usr/local), under DESTDIR; uninstall undoes it
install: all
	install -D -t "$(ROOT)/bin" $(PROGRAM)
	install -D -m 644 -t "$(ROOT)/include" include/wolfebench.h
	install -D -m 644 -t "$(ROOT)/lib" $(LIBRARIES)
	ln -sf $(SHARED) "$(ROOT)/lib/libwolfebench.so.$(ABI)"
	ln -sf $(SHARED) "$(ROOT)/lib/libwolfebench.so"
	$(if $(strip $(PEERS)),install -D -m 644 -t "$(ROOT)/lib/wolfebench" $(PEERS))
	install -D -m 644 -t "$(ROOT)/share/man/man1" packaging/wolfebench.1
	install -D -m 644 -t "$(ROOT)/share/wolfebench" $(wildcard data/*)
	install -D -m 644 -t "$(ROOT)/share/wolfebench/examples" $(wildcard examples/*.*)
	rm -f "$(ROOT)"/share/wolfebench/archive/*.jsonl.gz
	install -D -m 644 -t "$(ROOT)/share/wolfebench/archive" $(wildcard $(ARCHIVE)/*.gz)
	install -d "$(ROOT)/lib/pkgconfig"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(VERSION)|' -e 's|@LIBS@|$(LIBRARY_LIBS)|' \
		packaging/wolfebench.pc.in >"$(ROOT)/lib/pkgconfig/wolfebench.pc"

uninstall:
	for file in bin/wolfebench include/wolfebench.h share/man/man1/wolfebench.1 \
		$(addprefix lib/,libwolfebench.a libwolfebench.so libwolfebench.so.$(ABI) $(SHARED) \
			pkgconfig/wolfebench.pc wolfebench/wolfebench-ipopt.so wolfebench/wolfebench-nlopt.so) \
		$(addprefix share/wolfebench/,$(SHARED_DATA:data/%=%)); do rm -f "$(ROOT)/$$file"; done
	rm -f "$(ROOT)"/share/wolfebench/archive/*.jsonl.gz
	for folder in lib/wolfebench share/wolfebench/archive share/wolfebench/examples share/wolfebench; do \
		rmdir "$(ROOT)/$$folder" 2>/dev/null || true; done

## dist          write build/wolfebench-VERSION.tar.gz, which pip can install too
DISTRIBUTED := .ci .clang-format .clang-tidy .github .gitignore LICENSE Makefile README.md bench \
	common data docs examples include packaging plots results/baseline*.csv results/reference \
	scripts solvers tests testsuite matlab python pyproject.toml
dist: $(BUILD)/build_info.c
	sed -n 's/.*build_commit.*"\(.*\)".*/\1/p' $< >$(BUILD)/COMMIT
	sed 's/@VERSION@/$(VERSION)/' packaging/PKG-INFO.in >$(BUILD)/PKG-INFO
	tar -czf $(BUILD)/wolfebench-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
		--exclude='*.so' --exclude=__pycache__ --exclude=.mypy_cache \
		--transform 's|^|wolfebench-$(VERSION)/|' $(DISTRIBUTED) -C $(BUILD) COMMIT PKG-INFO
