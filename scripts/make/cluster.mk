# Slurm.

.PHONY: submit test-slurm

# The shell reads these from the environment, so that a path may hold any character.
export CONFIG OUTPUT SHARDS

submit: $(PROGRAM) $(SHARED_LIBRARY) ## send a config to Slurm (CONFIG=FILE.ini SHARDS=N, OUTPUT=FILE.h5, SBATCH='options')
	@[ -n "$$CONFIG" ] && [ -n "$$SHARDS" ] || \
	    { echo "usage: make submit CONFIG=FILE.ini SHARDS=N [OUTPUT=FILE.h5] [SBATCH='-c 8 -t 2:00:00']" >&2; exit 2; }
	@$(PROGRAM) submit "$$CONFIG" --shards "$$SHARDS" $${OUTPUT:+-o "$$OUTPUT"} -- $(SBATCH)

test-slurm: $(PROGRAM) | need-test need-slurm ## test submit against a private one-node Slurm
	@tests/slurm/with_cluster.sh tests/run.sh tests/slurm/test_submit.sh
