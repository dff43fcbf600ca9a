/* A column is an antenna if it is like the others: in its name, in being complex, and in its level.
 */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/words.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Levels that fading alone sets apart, that part weak columns from the rest, and that are far. */
static const double NEAR_DB = 15, GAP_DB = 20, FAR_DB = 30;
static const double STRONGEST_LINK_DB = -10;
/* A loss in decibels is at least this, and an angle at most a turn. */
static const double LEAST_LOSS_DB = 5, TURN_DEGREES = 360;
/* With fewer rows a level may be chance; with fewer cells, a sign. */
enum { ENOUGH_ROWS = 3, ENOUGH_CELLS = 10 };

static const char QUANTITIES[] = " distance dist range d x y z position pos freq frequency hz mhz "
                                 "ghz time snr rssi power loss noise weight ";
/* Names that programs give to any column. */
static const char STOCK_NAMES[] = " var column col v x ";

typedef struct {
    strip cells;
    char family[LONGEST_WORD + 1]; /* a name's letters, if it has a number too: "h" of "h_12" */
    size_t namesakes;              /* the other columns of the family */
    const char *objection;
} column_facts;

typedef struct {
    const sheet *page;
    column_facts *columns;
    const column_facts *typical; /* of middle level among those that are most like channels */
    bool has_complex, has_family;
    size_t suspects;
} comparison;

static void find_family(const char *name, column_facts *column)
{
    const word_list words = words_of(name);
    note letters = {0};
    bool numbered = false;
    for (size_t i = 0; i < words.count; i++) {
        numbered |= word_is_number(&words.at[i]);
        if (!word_is_number(&words.at[i]))
            note_add(&letters, "%s", words.at[i].text);
    }
    if (numbered && !word_is_listed(letters.text, STOCK_NAMES))
        snprintf(column->family, sizeof column->family, "%.63s", letters.text);
}

static int by_level(const void *left, const void *right)
{
    const double a = (*(const column_facts *const *)left)->cells.level_db,
                 b = (*(const column_facts *const *)right)->cells.level_db;
    return (a > b) - (a < b);
}

/* Among the complex columns if there are any, and the weak ones if a gap sets those apart. */
static const column_facts *find_typical(const comparison *all)
{
    const column_facts **pool = allocate(all->page->count, sizeof(column_facts *));
    size_t count = 0, weak = 0;
    for (const column_facts *column = all->columns; column < all->columns + all->page->count;
         column++)
        if (column->cells.nonzero > 0 && (!all->has_complex || !column->cells.real))
            pool[count++] = column;
    qsort(pool, count, sizeof(column_facts *), by_level);
    while (weak < count && is_weak(pool[weak]->cells))
        weak++;
    if (weak > 0 && weak < count &&
        pool[weak]->cells.level_db > pool[weak - 1]->cells.level_db + GAP_DB)
        count = weak;
    const column_facts *typical = count ? pool[count / 2] : all->columns;
    free(pool);
    return typical;
}

/* "S22" */
static bool names_reflection(const char *name)
{
    const word_list words = words_of(name);
    for (const name_word *word = words.at; *word->text; word++)
        if (strcmp(word->text, "s") == 0 && word_is_number(word + 1) &&
            word[1].text[0] == word[1].text[1] && !word[1].text[2])
            return true;
    return false;
}

static const char *object_to_name(const comparison *all, const column_facts *column,
                                  entry_columns at)
{
    const char *name = sheet_name(all->page, at.first);
    const part_name part = part_named(name);
    if (at.second == NO_COLUMN && all->page->parts.first)
        return "has no second part, as the others do";
    if (column->cells.real && part.sure && part.kind >= PART_IMAGINARY)
        return "looks like an imaginary part or a phase, but no column is its other part";
    if (names_reflection(name))
        return "is a reflection coefficient";
    if (column->namesakes > 0)
        return NULL;
    if (all->has_family)
        return "has a name that does not fit the others";
    return column->cells.real && all->page->has_header && name_has_word(name, QUANTITIES)
               ? "has the name of another quantity"
               : NULL;
}

/* Phases are often given relative to one antenna, which makes its column real. */
static bool may_be_reference(const column_facts *column, strip typical)
{
    const strip own = column->cells;
    const double apart_db = fabs(own.level_db - typical.level_db);
    return column->namesakes > 0 || (own.lowest == 1 && own.highest == 1 && !is_weak(typical)) ||
           (apart_db < 0.1 && fabs(own.largest / typical.largest - 1) < 0.01) ||
           (is_weak(own) && apart_db < NEAR_DB && !(own.even && own.cells >= ENOUGH_ROWS));
}

static const char *object_to_values(const comparison *all, const column_facts *column)
{
    const strip own = column->cells, typical = all->typical->cells;
    const bool enough = own.cells >= ENOUGH_ROWS;
    if (own.entries == 0)
        return "holds no numbers";
    if (own.nonzero == 0)
        return NULL;
    if ((counts_up(own) && own.cells > 1 && (is_weak(typical) || (enough && !typical.whole))) ||
        (own.integral && (own.largest > 1 || own.nonzero > 1) && is_weak(typical)))
        return "looks like row numbers or other labels";
    const double above_db = own.level_db - typical.level_db;
    const bool impossible =
        own.level_db > STRONGEST_LINK_DB && typical.level_db < STRONGEST_LINK_DB - GAP_DB;
    /* A weak complex column is a blocked antenna. */
    const bool far = above_db > FAR_DB || (own.real && above_db < -FAR_DB);
    if (2 * own.nonzero > own.cells && (impossible || (enough && far)))
        return "is tens of dB from the others";
    if (own.real && own.cells > 1 && 2 * typical.mixed > typical.cells &&
        !may_be_reference(column, typical))
        return "is real where the others are complex";
    return NULL;
}

static void compare_columns(comparison *all, bool named)
{
    const sheet *page = all->page;
    for (size_t i = 0; i < page->count; i++) {
        column_facts *column = &all->columns[i];
        column->cells = survey_entries(page, page->entries[i]);
        all->has_complex |= !column->cells.real;
        find_family(sheet_name(page, page->entries[i].first), column);
        for (size_t j = i; *column->family && column->namesakes == 0 && j-- > 0;)
            if (strcmp(column->family, all->columns[j].family) == 0)
                column->namesakes = ++all->columns[j].namesakes;
    }
    all->typical = find_typical(all);
    for (const column_facts *column = all->columns; column < all->columns + page->count; column++)
        all->has_family |= column->namesakes > 0 && column->cells.real != all->has_complex;
    for (size_t i = 0; !named && i < page->count; i++) {
        column_facts *column = &all->columns[i];
        column->objection = object_to_name(all, column, page->entries[i]);
        if (!column->objection)
            column->objection = object_to_values(all, column);
        all->suspects += column->objection != NULL;
    }
}

/* Whether real columns from `start` on, taken in pairs, could be magnitudes and angles, and
 * something speaks against their being antennas. */
static bool looks_polar(const comparison *all, size_t start, part_form *guess)
{
    const size_t count = all->page->count - start, pairs = count / 2;
    bool positive = true, losses = true, angles = true, odd = false, signed_angles = false;
    for (size_t i = 0; i < pairs; i++) {
        const column_facts *size = &all->columns[start + (guess->blocks ? i : 2 * i)];
        const column_facts *angle = size + (guess->blocks ? pairs : 1);
        positive &= size->cells.lowest > 0 && !size->objection;
        losses &= size->cells.highest < -LEAST_LOSS_DB;
        angles &= angle->cells.entries > 0 && angle->cells.largest <= TURN_DEGREES;
        odd |= angle->objection != NULL;
        signed_angles |= angle->cells.lowest < 0 && angle->cells.highest > 0;
        odd |= size->cells.highest < -LEAST_LOSS_DB && angle->cells.highest > 0;
    }
    guess->first = losses ? PART_DECIBELS : PART_MAGNITUDE;
    guess->second = PART_ANGLE;
    return pairs > 0 && count % 2 == 0 && angles && (positive || losses) &&
           (odd || (signed_angles && pairs * all->page->row_count >= ENOUGH_CELLS));
}

/* Words for both parts in one heading, or for a second part over a column. */
static bool headings_name_parts(const sheet *page)
{
    for (const table_row *row = page->parsed->headings; row < page->rows; row++) {
        bool first = false, second = false;
        for (size_t c = 0; c < row->count; c++) {
            first |= name_has_word(row->cells[c], " re real mag magnitude amplitude abs db ");
            second |= name_has_word(row->cells[c], " im imag imaginary phase angle ang arg deg ");
        }
        if (first && second)
            return true;
    }
    return false;
}

static bool refuse_unstated_parts(const comparison *all, failure *why)
{
    const size_t start = all->page->count % 2;
    part_form guess = {0}, blocks = {.blocks = true};
    if (all->has_complex)
        return true;
    if (!looks_polar(all, start, &guess))
        guess = looks_polar(all, start, &blocks) ? blocks : (part_form){0};
    if (!guess.first && (all->page->count < 2 || !headings_name_parts(all->page)))
        return true;
    if (start)
        return fail_input(why, "its columns look like the parts of complex entries, and one more; "
                               "name the pairs with channel.columns, and then set channel.parts");
    failure_set(why, EXIT_BAD_INPUT,
                "its columns look like %s. If they are, set one of these (with ', blocks' if all "
                "of one part come before the other)",
                guess.first ? "magnitudes and angles" : "the parts of complex entries");
    parts_suggest(guess, why);
    failure_append(why, "\nIf not, name those that hold channels with channel.columns.");
    return false;
}

/* The columns that nothing speaks against, as "2-5, 7". */
static note list_trusted(const comparison *all)
{
    const sheet *page = all->page;
    bool *trusted = allocate(page->width + 1, sizeof *trusted);
    for (size_t i = 0; i < page->count; i++) {
        const entry_columns at = page->entries[i];
        trusted[at.first] = !all->columns[i].objection;
        if (at.second != NO_COLUMN)
            trusted[at.second] = trusted[at.first];
    }
    note list = {0};
    for (size_t c = 0; c < page->width; c++) {
        if (trusted[c] && (c == 0 || !trusted[c - 1]))
            note_list(&list, "%zu", c + 1);
        else if (trusted[c] && !trusted[c + 1])
            note_add(&list, "-%zu", c + 1);
    }
    free(trusted);
    return list;
}

static bool refuse_suspects(const comparison *all, failure *why)
{
    const sheet *page = all->page;
    note message = {0};
    bool has_index = false;
    for (size_t i = 0, listed = 0; i < page->count; i++) {
        const column_facts *column = &all->columns[i];
        if (!column->objection || ++listed > 4)
            continue;
        const char *name = sheet_name(page, page->entries[i].first);
        note_add(&message, "%scolumn %zu%s%.60s%s %s", listed > 1 ? "; " : "",
                 page->entries[i].first + 1, *name ? " ('" : "", name, *name ? "')" : "",
                 column->objection);
        has_index |= column->cells.integral && fabs(column->cells.lowest) <= 1 &&
                     repeats_like_index(page, page->entries[i].first);
    }
    const note trusted = list_trusted(all);
    if (has_index)
        note_add(&message, ".\nIf it counts an axis, call it realization, receiver or antenna in a "
                           "header. If not, name the columns of channels with channel.columns");
    else
        note_add(&message, ".\nName the columns that hold channels%s%s",
                 *trusted.text ? ", as in channel.columns = " : " with channel.columns",
                 trusted.text);
    if (!has_index)
        note_add(&message, "\nA row is read as a receiver, unless channel.axes says otherwise%s.",
                 all->has_complex ? "" : ", and a column as an antenna, unless channel.parts does");
    return fail_input(why, "%s", message.text);
}

bool weigh_evidence(const sheet *page, const channel_spool *spool, failure *why)
{
    comparison all = {.page = page, .columns = allocate(page->count, sizeof(column_facts))};
    compare_columns(&all, spool->columns != NULL);
    bool done = true;
    if (!spool->columns || headings_name_parts(page))
        done = refuse_unstated_parts(&all, why);
    if (done && all.suspects > 0)
        done = refuse_suspects(&all, why);
    free(all.columns);
    return done;
}
