#include "sim/summary/cells.h"

#include "sim/summary/number.h"

table_cell cell_of_value(const estimate *number, const metric *measure, bool is_bound,
                         marks_used *used)
{
    double value = number->value;
    if (is_bound)
        value = measure->lower_is_better ? round_power_down(value) : round_power_up(value);
    return (table_cell){show_power(value), show_power(isinf(value) ? NAN : number->ci95),
                        mark_of(number, used)};
}

table_cell cell_of_gain(const estimate *gain_pct, const metric *measure, bool is_bound,
                        marks_used *used)
{
    const estimate gain = measure->prefers_db ? estimate_in_db(*gain_pct) : *gain_pct;
    return (table_cell){show_gain(is_bound ? round_percent_up(gain.value) : gain.value),
                        show_points(gain.ci95), mark_of(&gain, used)};
}

bool has_row(const summary *report, const point_summary *at, size_t place)
{
    if (place == summary_bound(report))
        return at->schemes[place].realizations > 0 && metric_is_bounded(at->measure, at->point);
    return !at->schemes[place].is_absent;
}
