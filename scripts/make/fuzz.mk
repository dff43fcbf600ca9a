# Fuzzes the parsers with libFuzzer, starting from tests/fuzz/cases. An input that breaks one is
# saved as $(BUILD)/fuzz/PARSER-crash-*; after the fix, add it to the cases, which `make test` replays.

FUZZ_SECONDS ?= 60
FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/cases/*))
FUZZ_BUILD := $(BUILD)/fuzz

.PHONY: fuzz fuzzer

fuzz: | need-fuzz ## fuzz each parser for FUZZ_SECONDS (FUZZ_TARGETS=... picks some)
	@$(MAKE) fuzzer BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='-O1 -g' \
	    SANITIZERS='-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'
	@for target in $(FUZZ_TARGETS); do \
	    mkdir -p $(FUZZ_BUILD)/corpus/$$target; \
	    FUZZ_TARGET=$$target $(FUZZ_BUILD)/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=2048 \
	        -timeout=10 -malloc_limit_mb=256 -artifact_prefix=$(FUZZ_BUILD)/$$target- \
	        $(FUZZ_BUILD)/corpus/$$target tests/fuzz/cases/$$target 2>$(FUZZ_BUILD)/$$target.log || \
	        { tail -n 60 $(FUZZ_BUILD)/$$target.log; exit 1; }; \
	    echo "$$target: $$(tail -n 1 $(FUZZ_BUILD)/$$target.log)"; \
	done

fuzzer: $(call objects,tests/fuzz/fuzz.c tests/support/fuzz_targets.c) $(SIM_LIBRARY) $(SOLVERS)
	@$(LINK) -fsanitize=fuzzer $^ $(PROGRAM_LIBS) -o $(BUILD)/fuzzer
