#include "sim/solve/proof_json.h"

#include "sim/run/problem_json.h"
#include "sim/util/memory.h"
#include "sim/util/output.h"

#include <math.h>
#include <stdlib.h>

/* A tree can have millions of nodes, so each is turned into text as it comes. */
typedef struct {
    FILE *stream;
    size_t rectifiers, antennas;
    const char *separator;
} writer;

static bool put(FILE *stream, const char *before, json_t *value, size_t flags)
{
    const bool written = value && fputs(before, stream) >= 0 &&
                         json_dumpf(value, stream, flags | JSON_REAL_PRECISION(17)) == 0;
    json_decref(value);
    return written;
}

static json_t *encode_node(const wpt_proof_node *node, const writer *out)
{
    if (!node->prices)
        return json_pack("{sI sf}", "receiver", (json_int_t)node->receiver, "cut_mw", node->cut_mw);
    json_t *leaf = json_pack("{so}", "prices", encode_list(out->rectifiers, node->prices));
    if (node->antenna_prices)
        json_object_set_new(leaf, "antenna_prices",
                            encode_list(out->antennas, node->antenna_prices));
    return leaf;
}

static bool put_node(const wpt_proof_node *node, void *context)
{
    writer *out = context;
    const char *before = out->separator;
    out->separator = ",\n";
    return put(out->stream, before, encode_node(node, out), 0);
}

static bool put_proof(FILE *stream, const single *job)
{
    const outcome *solved = &job->solved;
    double power_w = 0, mean_power_w = 0, energy_price = 0, bound_mw = 0,
           weights[WPT_MAX_RECEIVERS];
    if (wpt_describe_proof(job->solver->prover, &power_w, &bound_mw, weights) != WPT_OK ||
        wpt_describe_proof_energy(job->solver->prover, &mean_power_w, &energy_price) != WPT_OK)
        return false;
    json_t *problem = encode_problem(&solved->point, solved->problem.channels);
    json_object_set_new(problem, "power_w", json_real(power_w));
    json_t *head = json_pack("{sf so so}", "upper_bound_mw", bound_mw, "problem", problem,
                             "weights", encode_list(solved->problem.receivers, weights));
    if (mean_power_w > 0) {
        json_object_set_new(problem, "mean_power_w", json_real(mean_power_w));
        json_object_set_new(head, "energy_price", json_real(energy_price));
    }
    writer out = {stream, wpt_rectifier_count(&solved->problem, job->solver->options),
                  solved->problem.antennas, ",\n\"nodes\": [\n"};
    return put(stream, "{", head, JSON_EMBED) &&
           wpt_visit_proof(job->solver->prover, put_node, &out) == WPT_OK &&
           fputs("\n]}\n", stream) >= 0;
}

bool proof_write(const single *job, const char *path, failure *why)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = allocated(open_memstream(&text, &size));
    bool done = !isnan(job->solved.upper_bound_mw) && put_proof(stream, job);
    done &= fclose(stream) == 0;
    done = done ? output_replace(path, text, size, why)
                : fail_run(why, "there is no proof to write to %s", path);
    free(text);
    return done;
}
