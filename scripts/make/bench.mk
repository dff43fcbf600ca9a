# Benchmarks and the soak. Run them on an idle machine.

.PHONY: bench soak

BENCH_PROGRAMS := $(patsubst scripts/%.c,$(BUILD)/%,$(call sources,scripts/bench))

$(call objects,$(call sources,scripts/bench)): | need-test

$(BENCH_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/scripts/%.o $(BUILD)/libsupport.a $(SIM_LIBRARY) $(SOLVERS)
	@mkdir -p $(@D)
	@$(LINK) $^ $(GLPK_LIBS) $(PROGRAM_LIBS) -o $@

bench: all $(BENCH_PROGRAMS) | need-bench ## measure speed, memory and gaps (BENCH='step threads' picks parts)
	@scripts/bench/bench.sh $(BENCH)

soak: $(BUILD)/bench/soak $(BUILD)/bench/soak_flips $(PROGRAM) ## check random problems (PROBLEMS=5000), and damaged results
	@$< $(PROBLEMS)
	@$(BUILD)/bench/soak_flips
