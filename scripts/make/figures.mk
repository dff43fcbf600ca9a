# The letter's figures, and a sweep of the user's own.

.PHONY: figures sweep

# The scripts read these from the environment, so that a path may hold spaces and quotes.
RESULTS ?= results
export RESULTS REALIZATIONS SOLVER CONFIG

figures: $(PROGRAM) | need-plot ## simulate and draw the letter's figures (REALIZATIONS=, SOLVER=csdp, RESULTS=)
	@scripts/figures.sh

sweep: $(PROGRAM) | need-plot ## run and draw a config (CONFIG=FILE.ini, PLOT='options of wptsim plot')
	@scripts/sweep.sh $(PLOT)
