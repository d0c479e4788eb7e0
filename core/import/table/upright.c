/* Tables that are measured downwards, as for a boat that is built upside down. */
#include "core/import/table/draft.h"

#include <math.h>

static double mean_breadth(const BtDraft *draft, double level)
{
    double sum = 0;
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        const BtDraftColumn *column = bt_draft_column(draft, entry->column);
        if (column->said.role == BT_ROLE_WATERLINE && column->level == level && entry->value.n > 0)
            sum += fmin(fabs(bt_draft_metres(draft, entry, 0)), draft->beam / 2);
    }
    return sum;
}

/* Hulls are wider at the top. */
double bt_draft_turn_waterlines(BtDraft *draft)
{
    double low = INFINITY, high = -INFINITY;
    bool said = draft->labels.downwards || draft->places.downwards, relative = false;
    for (size_t j = 0, n = 0; j < draft->columns->len; j++) {
        const BtDraftColumn *column = bt_draft_column(draft, j);
        if (column->said.role != BT_ROLE_WATERLINE)
            continue;
        low = fmin(low, column->level);
        high = fmax(high, column->level);
        said |= n++ == 0 && column->said.downwards;
        relative |= column->said.relative;
    }
    const BtChoice choice = draft->reading->options.heights_down;
    const bool top_heavy = mean_breadth(draft, low) > 1.15 * mean_breadth(draft, high) &&
                           mean_breadth(draft, low) > 0.25 * draft->beam * draft->rows->len;
    const bool plainly_z = draft->has_places && draft->places.has_axis;
    if (choice == BT_CHOICE_NO ||
        (choice == BT_CHOICE_AUTO && (relative || (!said && (!top_heavy || plainly_z)))))
        return NAN;
    for (size_t j = 0; j < draft->columns->len; j++)
        if (bt_draft_column(draft, j)->said.role == BT_ROLE_WATERLINE)
            bt_draft_column(draft, j)->level = high - bt_draft_column(draft, j)->level;
    if (choice == BT_CHOICE_AUTO)
        bt_note(draft->reading->import->notes,
                "the waterlines run downwards, so heights were measured up from the "
                "deepest; --heights-up reads them as they stand");
    return high;
}

/* What the heights in the body of the table say, as they stand. */
typedef struct {
    size_t above_deck, below_deck; /* points of the lower lines, against their station's deck */
    double deck_sum, deepest;
    size_t n_deck;
} Heights;

static Heights survey_heights(const BtDraft *draft)
{
    g_autofree double *deck = g_new(double, draft->rows->len + 1);
    for (size_t i = 0; i < draft->rows->len; i++)
        deck[i] = NAN;
    Heights all = {.deepest = NAN};
    for (int lower = 0; lower < 2; lower++)
        for (size_t k = 0; k < draft->entries->len; k++) {
            const BtEntry *entry = bt_draft_entry(draft, k);
            const BtHeading *h = &bt_draft_column(draft, entry->column)->said;
            if (!h->role || h->axis != BT_AXIS_Z || entry->value.n == 0 ||
                h->role == BT_ROLE_RAIL || (h->role != BT_ROLE_SHEER) != lower)
                continue;
            const double z = bt_draft_metres(draft, entry, 0);
            all.deepest = fmax(all.deepest, z);
            all.above_deck += lower && z > deck[entry->row];
            all.below_deck += lower && z < deck[entry->row];
            all.deck_sum += lower ? 0 : z;
            all.n_deck += !lower;
            deck[entry->row] = lower ? deck[entry->row] : z;
        }
    return all;
}

void bt_draft_turn_heights(BtDraft *draft, bool has_waterlines, double deepest_waterline)
{
    const BtChoice choice = draft->reading->options.heights_down;
    if (choice == BT_CHOICE_NO || (has_waterlines && isnan(deepest_waterline)))
        return;
    const Heights all = survey_heights(draft);
    /* Waterlines may be numbered from the top in a table whose heights are from the keel. */
    const bool inverted = all.above_deck + all.below_deck > 0
                              ? all.above_deck > 4 * all.below_deck
                              : all.deck_sum < (double)all.n_deck * deepest_waterline / 2;
    if (!inverted && (choice == BT_CHOICE_AUTO || (has_waterlines && all.n_deck > 0)))
        return;
    draft->datum = has_waterlines ? deepest_waterline : all.deepest;
    if (choice == BT_CHOICE_AUTO)
        bt_note(draft->reading->import->notes,
                "the deck has the least heights, so all were taken as depths and measured up from "
                "the deepest; --heights-up reads them as they stand");
}
