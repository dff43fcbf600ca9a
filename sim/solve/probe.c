#include "sim/solve/probe.h"

#include "sim/util/memory.h"

#include <stdlib.h>

probe probe_create(const outcome *solved)
{
    const grid_point *point = &solved->point;
    probe self = {&solved->set,
                  allocate(point->receiver_antennas * point_antennas(point), sizeof(wpt_complex)),
                  solved->problem, point_options(point)};
    self.problem.receivers = 1;
    self.problem.channels = self.channels;
    wpt_options_set_weights(self.options, 0, NULL);
    return self;
}

void probe_free(probe *self)
{
    wpt_options_destroy(self->options);
    free(self->channels);
}

void probe_move(probe *self, bearing to)
{
    for (size_t a = 0; a < self->set->point->receiver_antennas; a++)
        scene_line_of_sight(self->set, to, a, self->channels + a * self->set->antennas);
}
