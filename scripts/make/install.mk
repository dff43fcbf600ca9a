# Installation, and the source tarball.

PREFIX ?= /usr/local
DIST_NAME := wptsim-$(VERSION)
DIST_FILES = $(wildcard Makefile README.md LICENSE CITATION.cff .ci .clang-format .clang-tidy .gitignore \
    MANIFEST.in pyproject.toml setup.py \
    bindings configs docs packaging plots results/published scripts sim solvers tests)

.PHONY: install uninstall dist

# Through the environment, so that a path may hold any character.
install uninstall: export WPT_PREFIX = $(PREFIX)
install uninstall: export WPT_DESTDIR = $(DESTDIR)
install: export WPT_LIBS = $(strip $(LDFLAGS) $(SOLVER_LIBS))

install: all ## install under PREFIX (/usr/local), staged in DESTDIR
	@scripts/setup.sh plot || echo 'Going on without gnuplot: only drawing needs it.' >&2
	@packaging/install.sh install $(BUILD) $(SONAME)

uninstall: ## remove what install put there
	@packaging/install.sh uninstall $(BUILD) $(SONAME)

dist: ## pack the sources as build/wptsim-VERSION.tar.gz
	@mkdir -p $(BUILD)
	@tar --create --gzip --file $(BUILD)/$(DIST_NAME).tar.gz --transform 's,^,$(DIST_NAME)/,S' \
	    --owner 0 --group 0 --exclude __pycache__ --exclude '*.egg-info' --exclude '*~' \
	    $(DIST_FILES)
	@echo $(BUILD)/$(DIST_NAME).tar.gz
