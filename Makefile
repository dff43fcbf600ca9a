# `make help` lists the targets. Each job's rules are in scripts/make/.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules --no-print-directory
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif

# Only the command line moves it: conda's compilers, for one, export a BUILD of their own.
BUILD := build
PROGRAM := $(BUILD)/wptsim
LIBRARY := $(BUILD)/libwptsim.a
SHARED_LIBRARY := $(BUILD)/libwptsim.so
VERSION := $(shell sed -n 's/.*define WPT_VERSION "\(.*\)"/\1/p' solvers/wptsim.h)
# Scripts and tests find the program in the environment, so that its path may hold any character.
export WPTSIM := $(abspath $(PROGRAM))

.PHONY: all clean help build-folder

all: $(PROGRAM) $(LIBRARY) $(SHARED_LIBRARY) ## build the program and the solver library

include scripts/make/build.mk
include $(filter-out %/build.mk,$(sort $(wildcard scripts/make/*.mk)))

clean: ## remove what was built; results stay
	rm -rf -- '$(BUILD)'

build-folder: # for setup.py
	@echo '$(BUILD)'

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## /{printf "  make %-12s %s\n", $$1, $$2}' $(MAKEFILE_LIST)
	@echo
	@echo '  Missing Debian packages are installed; INSTALL_PACKAGES=no only names them.'
	@echo '  To use libraries from elsewhere, see docs/installation.md.'
