# The letter's figures, the search over its readings, a sweep of the user's own, and the
# generated parts of the manual.

.PHONY: figures readings published sweep gallery keys

# The scripts read these from the environment, so that a path may hold spaces and quotes.
RESULTS ?= results
export RESULTS REALIZATIONS SOLVER BOXES READING CONFIG

figures: $(PROGRAM) | need-plot ## simulate and draw the letter's figures (REALIZATIONS=, BOXES=, READING=closest, SOLVER=csdp, RESULTS=)
	@scripts/figures.sh

readings: $(PROGRAM) | need-plot ## search for a reading of the letter that gives its numbers (REALIZATIONS=)
	@scripts/readings.sh

published: $(PROGRAM) | need-plot ## renew results/published, with more realizations and boxes
	@scripts/publish.sh

gallery: $(PROGRAM) | need-plot need-gallery ## renew the figures of docs/gallery.md
	@scripts/gallery.sh

keys: $(PROGRAM) ## renew docs/keys.md from the rows of the keys
	@$(PROGRAM) keys >docs/keys.md

sweep: $(PROGRAM) $(SHARED_LIBRARY) | need-plot ## run and draw a config (CONFIG=FILE.ini, PLOT='options of wptsim plot')
	@! grep -qs '^ *python *=' -- "$${CONFIG:-/dev/null}" || [ -n "$$WPTSIM_PYTHON" ] || \
	    python3 -c 'import numpy' 2>/dev/null || $(MAKE) need-python
	@scripts/sweep.sh $(PLOT)
