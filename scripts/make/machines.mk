# Other people's machines: the bundle, and the checks on another compiler and other systems.

.PHONY: bundle test-clang test-gnuplot test-debian13 test-bundle

BUNDLE := $(BUILD)/wptsim-$(VERSION)-$(PROCESSOR).tar.gz

# Its copy of the solver library finds the others beside it. So do they, by this old kind of path.
$(BUILD)/bundle/$(SONAME): $(SOLVER_OBJECTS)
	@mkdir -p $(@D)
	@$(LINK_SHARED) -Wl,--disable-new-dtags,-rpath,'$$ORIGIN' -o $@

bundle: $(PROGRAM) $(BUILD)/bundle/$(SONAME) ## pack the program with all its libraries, for a cluster where you have no root
	@packaging/bundle.sh $^ $(BUNDLE)

test-clang: | need-clang ## compile everything with clang, warnings as errors
	@$(MAKE) all $(patsubst $(BUILD)/%,$(BUILD)/clang/%,$(UNIT_TESTS) $(BENCH_PROGRAMS)) \
	    BUILD=$(BUILD)/clang CC=clang CFLAGS=-O0 WERROR=1

test-debian13: dist | need-chroot ## make the figures on a bare Debian 13 (needs root)
	@tests/machines/with_debian.sh trixie tests/machines/test_figures.sh $(BUILD)/$(DIST_NAME).tar.gz

test-bundle: bundle | need-chroot ## use the bundle on a bare Debian 11 (needs root)
	@tests/machines/with_debian.sh bullseye tests/machines/test_bundle.sh $(BUNDLE)

DRAWING_TESTS := $(BUILD)/tests/unit/test_gnuplot \
    $(patsubst %,tests/cli/test_%.sh,figures fit plots report shown solve)

test-gnuplot: $(PROGRAM) $(DRAWING_TESTS) | need-test ## draw with conda-forge's newest gnuplot (needs micromamba)
	@JOBS=$(JOBS) tests/machines/with_newest_gnuplot.sh tests/run.sh $(DRAWING_TESTS)
