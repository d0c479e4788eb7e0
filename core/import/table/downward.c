/* Recognises a table that is measured downwards, as for a boat that is built upside down, and
 * measures it upwards instead. */
#include "core/import/table/raw-table.h"

#include <math.h>

/* The sum of the half-breadths on the waterline at this level. Each is capped at half the beam, so
 * that a mistyped one does not decide. */
static double total_breadth(const BtRawTable *table, double level)
{
    double sum = 0;
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        const BtRawColumn *column = bt_raw_column(table, entry->column);
        if (column->heading.role == BT_ROLE_WATERLINE && column->level == level &&
            entry->value.n > 0)
            sum += fmin(fabs(bt_raw_metres(table, entry, 0)), table->beam / 2);
    }
    return sum;
}

/* Unless the options or the headings say, the waterlines run downwards if the lowest is wide, and
 * clearly wider than the highest. */
double bt_raw_flip_waterlines(BtRawTable *table)
{
    double low = INFINITY, high = -INFINITY;
    bool stated = table->labels.downwards || table->positions.downwards, relative = false;
    for (size_t j = 0, n = 0; j < table->columns->len; j++) {
        const BtRawColumn *column = bt_raw_column(table, j);
        if (column->heading.role != BT_ROLE_WATERLINE)
            continue;
        low = fmin(low, column->level);
        high = fmax(high, column->level);
        stated |= n++ == 0 && column->heading.downwards;
        relative |= column->heading.relative;
    }
    const BtChoice choice = table->reading->options.heights_down;
    const bool wider_below = total_breadth(table, low) > 1.15 * total_breadth(table, high) &&
                             total_breadth(table, low) > 0.25 * table->beam * table->rows->len;
    const bool labelled_as_heights = table->has_positions && table->positions.has_axis;
    if (choice == BT_CHOICE_NO ||
        (choice == BT_CHOICE_AUTO &&
         (relative || (!stated && (!wider_below || labelled_as_heights)))))
        return NAN;
    for (size_t j = 0; j < table->columns->len; j++)
        if (bt_raw_column(table, j)->heading.role == BT_ROLE_WATERLINE)
            bt_raw_column(table, j)->level = high - bt_raw_column(table, j)->level;
    if (choice == BT_CHOICE_AUTO)
        bt_note(table->reading->import->notes,
                "the waterlines run downwards, so heights were measured up from the "
                "deepest; --heights-up reads them as they stand");
    return high;
}

/* A summary of the heights in the cells, in metres, as they were written. */
typedef struct {
    size_t above_deck, below_deck; /* points of the lower lines, against their station's deck */
    double deck_sum, deepest;
    size_t n_deck;
} Heights;

static Heights survey_heights(const BtRawTable *table)
{
    g_autofree double *deck = g_new(double, table->rows->len + 1);
    for (size_t i = 0; i < table->rows->len; i++)
        deck[i] = NAN;
    Heights all = {.deepest = NAN};
    /* The deck is read in a first pass, and the lower lines are compared with it in a second. */
    for (int lower = 0; lower < 2; lower++)
        for (size_t k = 0; k < table->entries->len; k++) {
            const BtRawEntry *entry = bt_raw_entry(table, k);
            const BtHeading *h = &bt_raw_column(table, entry->column)->heading;
            if (!h->role || h->axis != BT_AXIS_Z || entry->value.n == 0 ||
                h->role == BT_ROLE_OTHER_LINE || (h->role != BT_ROLE_SHEER) != lower)
                continue;
            const double z = bt_raw_metres(table, entry, 0);
            all.deepest = fmax(all.deepest, z);
            if (lower) {
                all.above_deck += z > deck[entry->row];
                all.below_deck += z < deck[entry->row];
            } else {
                all.deck_sum += z;
                all.n_deck++;
                deck[entry->row] = z;
            }
        }
    return all;
}

void bt_raw_flip_heights(BtRawTable *table, bool has_waterlines, double deepest_waterline)
{
    const BtChoice choice = table->reading->options.heights_down;
    if (choice == BT_CHOICE_NO || (has_waterlines && isnan(deepest_waterline)))
        return;
    const Heights all = survey_heights(table);
    /* Waterlines may be numbered from the top in a table whose heights are from the keel. */
    const bool inverted = all.above_deck + all.below_deck > 0
                              ? all.above_deck > 4 * all.below_deck
                              : all.deck_sum < (double)all.n_deck * deepest_waterline / 2;
    if (!inverted && (choice == BT_CHOICE_AUTO || (has_waterlines && all.n_deck > 0)))
        return;
    table->datum = has_waterlines ? deepest_waterline : all.deepest;
    if (choice == BT_CHOICE_AUTO)
        bt_note(table->reading->import->notes,
                "the deck has the least heights, so all were taken as depths and measured up from "
                "the deepest; --heights-up reads them as they stand");
}
