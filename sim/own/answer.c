#include "sim/own/answer.h"

#include "sim/input/text/text.h"
#include "sim/own/admit.h"
#include "sim/util/memory.h"

#include <jansson.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void answer_free(own_answer *answer)
{
    schedule_free(&answer->schedule);
    free(answer->reason);
    free(answer->detail);
    *answer = (own_answer){0};
}

void answer_fail(own_answer *answer, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *letter = text; *letter; letter++)
        if ((unsigned char)*letter < ' ')
            *letter = ' ';
    schedule_free(&answer->schedule);
    free(answer->reason);
    answer->reason = text_clean(text[0] ? text : "it failed, and gave no reason");
}

char *answer_explain(const own_answer *answer)
{
    enum { MOST_BYTES = 1100 };
    const char *detail = answer->detail ? answer->detail : "";
    size_t length = strlen(detail);
    while (length > 0 && detail[length - 1] == '\n')
        length--;
    const size_t cut = length > MOST_BYTES ? length - MOST_BYTES : 0;
    return format_text("%.400s%s%s%.*s", answer->reason, length ? "\n" : "", cut ? "..." : "",
                       (int)(length - cut), detail + cut);
}

/* Puts the numbers at every `stride`th place, or with NULL only checks their shape. An axis of
 * length 1 may be left out, as MATLAB's jsonencode does. */
// NOLINTNEXTLINE(misc-no-recursion): once for each axis
static bool read_numbers(const json_t *list, const size_t *shape, size_t rank, double **next,
                         size_t stride)
{
    if (rank == 0) {
        if (next) {
            **next = json_number_value(list);
            *next += stride;
        }
        return json_is_number(list);
    }
    if (json_array_size(list) != shape[0])
        return shape[0] == 1 && read_numbers(list, shape + 1, rank - 1, next, stride);
    bool read = true;
    for (size_t i = 0; read && i < shape[0]; i++)
        read = read_numbers(json_array_get(list, i), shape + 1, rank - 1, next, stride);
    return read;
}

static void read_schedule(const json_t *object, size_t antennas, own_answer *answer)
{
    const json_t *duration = json_object_get(object, "duration");
    const json_t *beams = json_object_get(object, "beams");
    const json_t *covariances = json_object_get(object, "covariance_w");
    const json_t *real = json_object_get(beams ? beams : covariances, "re");
    const json_t *imaginary = json_object_get(beams ? beams : covariances, "im");
    const size_t slots = json_is_number(duration) ? 1 : json_array_size(duration);
    const size_t shape[] = {slots, antennas, antennas}, rank = beams ? 2 : 3;
    if (!beams == !covariances || slots == 0 || !read_numbers(duration, shape, 1, NULL, 0)) {
        answer_fail(answer, "an answer needs duration, a list of numbers, and either beams or "
                            "covariance_w");
        return;
    }
    if (!read_numbers(real, shape, rank, NULL, 0) ||
        (imaginary && !read_numbers(imaginary, shape, rank, NULL, 0))) {
        answer_fail(answer,
                    "%s needs \"re\" and \"im\", each of numbers in the shape %s, for N = %zu "
                    "durations and M = %zu antennas",
                    beams ? "beams" : "covariance_w", beams ? "[N][M]" : "[N][M][M]", slots,
                    antennas);
        return;
    }
    held_schedule *held = &answer->schedule;
    *held = schedule_allocate(slots, antennas, beams != NULL);
    double *values = (double *)(beams ? held->beams : held->covariance_w);
    read_numbers(duration, shape, 1, &(double *){held->duration}, 1);
    read_numbers(real, shape, rank, &(double *){values}, 2);
    if (imaginary)
        read_numbers(imaginary, shape, rank, &(double *){values + 1}, 2);
}

/* False for other JSON, such as a line of a log. */
static bool read_object(const json_t *object, size_t antennas, own_answer *answer)
{
    const char *error = json_string_value(json_object_get(object, "error"));
    const char *traceback = json_string_value(json_object_get(object, "traceback"));
    if (error) {
        answer_fail(answer, "%s", error);
        answer->detail = traceback ? format_text("%s", traceback) : NULL;
    } else if (json_object_get(object, "beams") || json_object_get(object, "covariance_w") ||
               json_is_array(json_object_get(object, "duration"))) {
        read_schedule(object, antennas, answer);
    } else {
        return false;
    }
    return true;
}

static bool is_meant_as_answer(const char *text)
{
    return strstr(text, "\"duration\"") &&
           (strstr(text, "\"beams\"") || strstr(text, "\"covariance_w\""));
}

const char *answer_read(const char *line, size_t antennas, own_answer *answer)
{
    enum { MOST_TRIED = 32 };
    const char *first = strchr(line, '{'), *start = first;
    json_error_t first_error = {0}, error;
    for (size_t tried = 0; start && tried < MOST_TRIED; tried++) {
        json_t *object = json_loads(start, JSON_DECODE_INT_AS_REAL, tried ? &error : &first_error);
        const bool is_json = object != NULL;
        const bool is_answer = is_json && read_object(object, antennas, answer);
        json_decref(object);
        if (is_json)
            return is_answer ? start : NULL;
        start = strchr(start + 1, '{');
    }
    if (!first || !is_meant_as_answer(first))
        return NULL;
    answer_fail(answer, "the answer is not valid JSON, which has no NaN or Infinity: %s",
                first_error.text);
    return first;
}
