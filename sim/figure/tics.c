#include "sim/figure/tics.h"

#include "sim/figure/lettering.h"
#include "sim/summary/labels.h"

#include <stdlib.h>

/* The least distance between round tics; a short axis may crowd them to have a few. */
static const double ACROSS = 0.4, UPWARDS = 0.22, CROWDED = 0.14;

static const char *power_of_ten(pool *memory, int exponent)
{
    static const char *const DIGITS[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const char *text = exponent < 0 ? "10⁻" : "10";
    for (const char *digit = pool_text(memory, "%d", abs(exponent)); *digit; digit++)
        text = pool_text(memory, "%s%s", text, DIGITS[*digit - '0']);
    return text;
}

const char *scientific_label(pool *memory, double value)
{
    const char *text = pool_text(memory, "%.0e", value);
    const char *power = power_of_ten(memory, (int)strtol(text + 2, NULL, 10));
    return text[0] == '1' ? power : pool_text(memory, "%c·%s", text[0], power);
}

const char *factor_label(pool *memory, double factor)
{
    if (isfinite(factor) && (factor >= 1e4 || (factor > 0 && factor < 0.0099)))
        return pool_text(memory, "×%s", scientific_label(memory, factor));
    return pool_text(memory, factor < 99.5 ? "×%.2g" : "×%.0f", factor);
}

/* The least of 1, 2 and 5 times a power of ten that is not below this. */
static double round_step(double least)
{
    const double decade = pow(10, floor(log10(least))), digits = least / decade;
    return decade * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
}

static void add_if_inside(chart *page, chart_axis *axis, double at, const char *text)
{
    const double slack = 1e-9 * (axis->high - axis->low);
    if (axis->low - slack <= at && at <= axis->high + slack)
        chart_add_tic(page, axis, fmin(fmax(at, axis->low), axis->high), text);
}

static void place_round(chart *page, chart_axis *axis, double parts)
{
    const double span = axis->high - axis->low;
    const double step = fmax(round_step(span / parts), axis->rule == TICS_WHOLE);
    const double first = floor(axis->low / step);
    for (int n = 0; n <= (int)(span / step) + 1; n++)
        add_if_inside(page, axis, (first + n) * step,
                      number_label(&page->memory, (first + n) * step, 7));
}

static void place_decades(chart *page, chart_axis *axis, double parts)
{
    static const double MULTIPLES[][4] = {{1, 2, 5}, {1, 3}, {1}};
    const double decades = (axis->high - axis->low) / 10;
    const int stride = (int)ceil(decades / parts);
    const bool as_factors = axis->rule == TICS_FACTORS;
    const size_t kind = !as_factors || 2 * decades > parts ? 2 : 3 * decades > parts;
    for (int n = stride * (int)floor(axis->low / 10 / stride); 10 * n <= axis->high; n += stride)
        for (const double *multiple = MULTIPLES[kind]; *multiple > 0; multiple++)
            add_if_inside(page, axis, 10 * (n + log10(*multiple)),
                          as_factors ? factor_label(&page->memory, *multiple * pow(10, n))
                                     : power_of_ten(&page->memory, n));
}

/* Each tic gets the room of the widest, so that an even grid keeps even tics. */
static void place_listed(chart *page, chart_axis *axis, const chart_axis *listed, double length,
                         bool is_horizontal)
{
    double widest = 0, taken = -INFINITY;
    for (size_t i = 0; i < listed->tic_count; i++)
        widest = fmax(widest, text_width(listed->tics[i].text));
    const double room = (is_horizontal ? widest + 0.05 : 0.14) * (axis->high - axis->low) / length;
    for (const chart_tic *tic = listed->tics; tic < listed->tics + listed->tic_count; tic++)
        if (tic->at - taken >= room) {
            chart_add_tic(page, axis, tic->at, tic->text);
            taken = tic->at;
        }
}

static void place_named(chart *page, chart_axis *axis, const chart_axis *listed, double length,
                        bool is_horizontal)
{
    const double room = is_horizontal ? length / (axis->high - axis->low) - 0.04 : 1;
    for (const chart_tic *tic = listed->tics; tic < listed->tics + listed->tic_count; tic++)
        chart_add_tic(
            page, axis, tic->at,
            (is_horizontal ? text_wrapped : text_shortened)(&page->memory, tic->text, room));
}

void tics_place(chart *page, chart_axis *axis, double length, bool is_horizontal)
{
    const chart_axis listed = *axis;
    const double parts = is_horizontal ? fmax(length / ACROSS, 4)
                                       : fmax(length / UPWARDS, fmin(length / CROWDED, 6));
    axis->tic_count = 0;
    axis->tics = NULL;
    if (axis->rule == TICS_LISTED)
        place_listed(page, axis, &listed, length, is_horizontal);
    else if (axis->rule == TICS_NAMED)
        place_named(page, axis, &listed, length, is_horizontal);
    else if (axis->rule == TICS_DECADES || axis->rule == TICS_FACTORS)
        place_decades(page, axis, parts);
    else
        place_round(page, axis, parts);
}
