/* What a user's scheme is given of one realization: a line of `wptsim problems`. */
#ifndef SIM_RUN_PROBLEM_LINE_H
#define SIM_RUN_PROBLEM_LINE_H

#include "sim/run/problem_json.h"

/* `known` is the channels, or under imperfect knowledge their estimates. */
json_t *encode_line(const grid_point *point, size_t point_index, uint32_t realization,
                    const wpt_complex *known, const scene_draw *drawn);

/* A checksum of the problem, by which `add` knows a schedule that was meant for another. */
uint32_t problem_id(const grid_point *point, const wpt_complex *known);

/* With every digit, and without a line's end. A new string. */
char *line_text(const json_t *line);

#endif
