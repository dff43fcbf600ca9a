# Tests and linters.

.PHONY: test sanitize lint format

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests/unit))
TEST_SUPPORT := $(BUILD)/libsupport.a
# The tests of the solvers run a second time without CSDP, as the library is shipped.
LIBRARY_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/library/%,$(shell \
    grep -l support/problems.h tests/unit/*.c 2>/dev/null | xargs -r grep -L 'include "sim/\|/csdp/'))
# These build or mock a program of their own, so the sanitizers would see nothing in them.
BUILD_TESTS := tests/cli/test_install.sh tests/cli/test_setup.sh
CLI_TESTS := $(filter-out $(BUILD_TESTS),$(sort $(wildcard tests/cli/test_*.sh)))
# The slow ones come first, so that all cores are busy to the end.
TESTS ?= $(if $(SANITIZERS),,$(BUILD_TESTS)) $(CLI_TESTS) $(UNIT_TESTS) \
    $(if $(SANITIZERS),,$(LIBRARY_TESTS))

$(TEST_SUPPORT): $(call objects,$(call sources,tests/support))
	@rm -f $@ && $(AR) rcs $@ $^

$(call objects,$(call sources,tests/unit tests/support)): | need-test

$(UNIT_TESTS): $(BUILD)/%: $(BUILD)/obj/%.o $(TEST_SUPPORT) $(SIM_LIBRARY) $(SOLVERS)
	@mkdir -p $(@D)
	@$(LINK) $^ $(CMOCKA_LIBS) $(GLPK_LIBS) $(PROGRAM_LIBS) -o $@

$(LIBRARY_TESTS): $(BUILD)/tests/library/%: $(BUILD)/obj/tests/unit/%.o $(TEST_SUPPORT) \
    $(SIM_LIBRARY) $(SOLVER_OBJECTS)
	@mkdir -p $(@D)
	@$(LINK) $^ $(CMOCKA_LIBS) $(GLPK_LIBS) $(filter-out $(CSDP_LIBS),$(PROGRAM_LIBS)) -o $@

test: all $(TESTS) | need-test need-plot ## run the tests (TESTS=... picks some)
	@JOBS=$(JOBS) tests/run.sh $(TESTS)

# Here the eight-lane kernels are compiled without AVX-512, so that every machine tests them.
sanitize: ## run the tests under AddressSanitizer and UBSan
	@$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1' AVX512_CFLAGS= \
	    SANITIZERS='-fsanitize=address,undefined -fno-sanitize-recover=all'

# Every file of a kind, but for what is hidden, built or computed.
project_files = $(sort $(patsubst ./%,%,$(shell find . \( -name '.?*' -o -name build \
    -o -path './$(BUILD)' -o -path ./results \) -prune -o -type f -name '$(1)' -print)))
C_FILES = $(call project_files,*.[ch])
SHELL_FILES = $(wildcard .ci/run) $(call project_files,*.sh)
PYTHON_FILES = $(call project_files,*.py)
TYPED_FILES = $(foreach file,$(PYTHON_FILES),$(if $(findstring /tests/,/$(file)),,$(file)))
TIDY_FILES ?= $(filter %.c,$(C_FILES))

lint: | need-build need-test need-lint ## check format, clang-tidy, shellcheck and Python
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck --external-sources $(SHELL_FILES)
	flake8 --max-line-length 100 $(PYTHON_FILES)
	mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(TYPED_FILES)
	@echo clang-tidy
	@printf '%s\n' $(TIDY_FILES) | xargs -P $(JOBS) -I {} \
	    clang-tidy --quiet {} -- $(LANGUAGE) -Isolvers -fno-caret-diagnostics

format: | need-lint ## format the C sources in place
	@clang-format -i $(C_FILES)
