# Libraries, flags, and the rules that compile the program.

# Override any of these on the command line or in the environment. They are expanded late, after
# scripts/setup.sh has installed the packages.
PKG_CONFIG ?= pkg-config
package = $(shell $(PKG_CONFIG) $(1) $(2) 2>/dev/null || echo $(3))
CSDP_CFLAGS ?=
CSDP_LIBS ?= -l:libsdp.a
BLAS_LIBS ?= $(call package,--libs,openblas,-lopenblas)
GSL_CFLAGS ?= $(call package,--cflags,gsl)
# GSL's own CBLAS would shadow OpenBLAS.
GSL_LIBS ?= $(filter-out -lgslcblas,$(call package,--libs,gsl,-lgsl))
GLPK_CFLAGS ?=
GLPK_LIBS ?= -lglpk
RANDOM123_CFLAGS ?=
HDF5_CFLAGS ?= $(call package,--cflags,hdf5)
HDF5_LIBS ?= $(call package,--libs,hdf5,-lhdf5)
MATIO_CFLAGS ?= $(call package,--cflags,matio)
MATIO_LIBS ?= $(call package,--libs,matio,-lmatio -lz)
ZLIB_CFLAGS ?= $(call package,--cflags,zlib)
ZLIB_LIBS ?= $(call package,--libs,zlib,-lz)
LIBZIP_CFLAGS ?= $(call package,--cflags,libzip)
LIBZIP_LIBS ?= $(call package,--libs,libzip,-lzip)
INIH_CFLAGS ?= $(call package,--cflags,inih)
INIH_LIBS ?= $(call package,--libs,inih,-linih)
JANSSON_CFLAGS ?= $(call package,--cflags,jansson)
JANSSON_LIBS ?= $(call package,--libs,jansson,-ljansson)
CMOCKA_CFLAGS ?= $(call package,--cflags,cmocka)
CMOCKA_LIBS ?= $(call package,--libs,cmocka,-lcmocka)

SOLVER_LIBS = $(GSL_LIBS) $(BLAS_LIBS) -lm
PROGRAM_LIBS = $(MATIO_LIBS) $(HDF5_LIBS) $(LIBZIP_LIBS) $(ZLIB_LIBS) $(INIH_LIBS) \
    $(JANSSON_LIBS) $(CSDP_LIBS) $(SOLVER_LIBS)
LIBRARY_CFLAGS = $(patsubst -I%,-isystem %,$(CSDP_CFLAGS) $(GSL_CFLAGS) $(GLPK_CFLAGS) \
    $(RANDOM123_CFLAGS) $(HDF5_CFLAGS) $(MATIO_CFLAGS) $(INIH_CFLAGS) $(JANSSON_CFLAGS) \
    $(LIBZIP_CFLAGS) $(ZLIB_CFLAGS) $(CMOCKA_CFLAGS))

# A compiler for another processor knows its own tools.
tool = $(shell $(CC) -print-prog-name=$(1) 2>/dev/null || echo $(1))
OBJCOPY ?= $(call tool,objcopy)
ifeq ($(origin LD),default)
LD = $(call tool,ld)
endif

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wformat=2 $(if $(WERROR),-Werror)
LANGUAGE = -std=c11 -D_GNU_SOURCE -I. -fopenmp $(LIBRARY_CFLAGS) $(CPPFLAGS)
# The first object asks pkg-config, and the others reuse its answers.
KEPT_LANGUAGE = $(eval KEPT_LANGUAGE := $$(LANGUAGE))$(KEPT_LANGUAGE)
COMPILE = $(CC) $(KEPT_LANGUAGE) $(WARNINGS) $(CFLAGS) $(SANITIZERS) \
    -fPIC -fvisibility=hidden -MMD -MP
LINK = $(CC) $(CFLAGS) $(SANITIZERS) -fopenmp $(LDFLAGS)

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
VECTOR_SOURCES := $(call sources,solvers/vector)
# What the compiler builds for. Before it is installed, that is this machine.
PROCESSOR := $(firstword $(subst -, ,$(shell $(CC) -dumpmachine 2>/dev/null || uname -m)))
INSTRUCTION_SETS := portable $(if $(filter x86_64,$(PROCESSOR)),avx2 avx512)
CSDP_SOURCES := $(call sources,solvers/backends/csdp)
SOLVER_OBJECTS := $(INSTRUCTION_SETS:%=$(BUILD)/obj/%.o) \
    $(call objects,$(filter-out $(VECTOR_SOURCES) $(CSDP_SOURCES),$(call sources,solvers)))
SOLVERS := $(BUILD)/obj/solvers-with-csdp.o
SIM_OBJECTS := $(call objects,$(filter-out sim/cli/main.c,$(call sources,sim)))
SIM_LIBRARY := $(BUILD)/libsim.a

# `need-GROUP` checks, and if it may installs, one group of the packages in scripts/setup.sh.
export INSTALL_PACKAGES
need-%: FORCE
	@CC='$(CC)' BUILD='$(BUILD)' PROBE_CFLAGS='$(LIBRARY_CFLAGS) $(CPPFLAGS)' scripts/setup.sh $*

# What would stop a goal at its end is named before anything is compiled.
need-build: $(if $(filter figures sweep readings test,$(MAKECMDGOALS)),need-plot)

.PHONY: FORCE
FORCE:

$(BUILD)/obj/%.o: %.c | need-build
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(COMPILE) -c $< -o $@

# solvers/vector/ is compiled once for each instruction set. Each copy exports only its table.
VECTOR_CFLAGS := -ffp-contract=fast -fno-math-errno -fno-lto -Wno-psabi
AVX2_CFLAGS ?= -mavx2 -mfma
AVX512_CFLAGS ?= -mavx512f -mavx512dq -mfma -mprefer-vector-width=512
flags_portable = -DLANES=2
flags_avx2 = -DLANES=4 $(AVX2_CFLAGS)
flags_avx512 = -DLANES=8 $(AVX512_CFLAGS)

define vector_rules
$(BUILD)/obj/$(1)/%.o: %.c | need-build
	@mkdir -p $$(@D)
	@echo "  CC  $$< ($(1))"
	@$$(COMPILE) $(VECTOR_CFLAGS) -DINSTRUCTION_SET=$(1) $$(flags_$(1)) -c $$< -o $$@

$(BUILD)/obj/$(1).o: $(VECTOR_SOURCES:%.c=$(BUILD)/obj/$(1)/%.o)
	@$(LD) -r $$^ -o $$@
	@$(OBJCOPY) --keep-global-symbol=wpt_vector_$(1) $$@
endef
$(foreach set,$(INSTRUCTION_SETS),$(eval $(call vector_rules,$(set))))

# One object, so that a linker takes our replacements of CSDP's functions before it reads libsdp.a.
$(SOLVERS): $(SOLVER_OBJECTS) $(call objects,$(CSDP_SOURCES))
	@$(LD) -r $^ -o $@

$(SIM_LIBRARY): $(SIM_OBJECTS)
	@rm -f $@ && $(AR) rcs $@ $^

$(PROGRAM): $(call objects,sim/cli/main.c) $(SIM_LIBRARY) $(SOLVERS)
	@echo "  LD  $@"
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
