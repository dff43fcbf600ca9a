#include "sim/run/own_solver.h"

#include "sim/run/problem_line.h"

#include <stdlib.h>

void own_solver_end(own_solver *self)
{
    for (size_t i = 0; i < MAX_OWN_PROCESSES; i++)
        process_end(&self->processes[i]);
}

static own_process *process_for(own_solver *self, const own_scheme *scheme)
{
    for (size_t i = 0; i < MAX_OWN_PROCESSES; i++)
        if (process_serves(&self->processes[i], scheme))
            return &self->processes[i];
    return &self->processes[self->started_count++ % MAX_OWN_PROCESSES];
}

/* A whole number goes as an integer, so that it can count a loop. */
static json_t *encode_parameter(const own_parameter *parameter)
{
    static const double MOST_EXACT = 0x1p53;
    if (parameter->text)
        return json_string(parameter->text);
    const double number = parameter->number;
    return number == floor(number) && fabs(number) <= MOST_EXACT ? json_integer((json_int_t)number)
                                                                 : json_real(number);
}

static char *encode_request(const own_scheme *scheme, const grid_point *point, uint32_t realization,
                            const scene_draw *drawn)
{
    json_t *line = encode_line(point, grid_index_of(point), realization,
                               drawn->estimates ? drawn->estimates : drawn->channels, drawn);
    json_t *parameters = json_object();
    own_parameter parameter;
    for (size_t cursor = 0; own_scheme_next_parameter(scheme, point, &cursor, &parameter);)
        json_object_set_new(parameters, parameter.name, encode_parameter(&parameter));
    json_object_set_new(line, "parameters", parameters);
    char *text = line_text(line);
    json_decref(line);
    return text;
}

bool own_solve(own_solver *self, const own_scheme *scheme, const design *loaded,
               uint32_t realization, const scene_draw *drawn, own_outcome *proposed, failure *why)
{
    char *text = encode_request(scheme, &loaded->point, realization, drawn);
    const own_request request = {scheme,
                                 text,
                                 loaded->truth.antennas,
                                 self->quiet,
                                 loaded->should_stop,
                                 loaded->stop_context};
    own_answer *answer = &proposed->answer;
    const bool answered = process_ask(process_for(self, scheme), &request, answer, why);
    free(text);
    self->loading_s += answer->loading_s;
    failure refusal;
    if (answered && !answer->reason &&
        !score_schedule(&answer->schedule, &loaded->point, &loaded->truth, loaded->options,
                        &proposed->score, &refusal))
        answer_fail(answer, "%s", refusal.message);
    return answered;
}
