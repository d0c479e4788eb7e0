/* Rows that are no stations: the stem and stern, and what must be left out. */
#include "core/import/table/draft.h"

#include <math.h>

/* Whether a waterline could end at x: beyond its last offset, and short of the next station. */
static bool could_end_at(const BtHull *hull, BtId line, BtSide side, double x)
{
    const size_t n = bt_hull_n_stations(hull);
    const double length = bt_hull_station(hull, n - 1)->x - bt_hull_station(hull, 0)->x;
    const double sign = side == BT_FORE ? 1 : -1;
    size_t j = 0;
    bt_hull_find_line(hull, line, &j);
    double limit = sign * bt_hull_station(hull, side == BT_FORE ? n - 1 : 0)->x + 0.15 * length;
    for (size_t k = 0; k < n; k++) {
        const size_t i = side == BT_FORE ? n - 1 - k : k;
        const BtPoint *point = bt_hull_cell(hull, i, j);
        if (point && point->at.y > 0)
            return sign * x >= sign * bt_hull_station(hull, i)->x - 1e-3 * length &&
                   sign * x <= limit;
        limit = sign * bt_hull_station(hull, i)->x + 1e-3 * length;
    }
    return false;
}

/* x = origin + factor × the number in the cell. */
typedef struct {
    double origin, factor;
} Frame;

static double place_of(const BtDraft *draft, const BtEntry *entry, Frame frame)
{
    return frame.origin + frame.factor * bt_draft_metres(draft, entry, 0);
}

static bool is_ending(const BtDraft *draft, const BtEntry *entry, size_t row, const BtId *lines)
{
    return entry->row == row && entry->value.n == 1 && lines[entry->column] &&
           bt_draft_column(draft, entry->column)->said.role == BT_ROLE_WATERLINE;
}

/* The numbers may be measured either way from either perpendicular; the offsets show which. */
static bool find_frame(const BtDraft *draft, size_t row, BtSide side, const BtId *lines,
                       Frame *best)
{
    const BtHull *hull = draft->reading->hull;
    const double lpp = draft->reading->options.lpp;
    const double fore = lpp > 0 ? lpp : bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x;
    const Frame frames[] = {{0, 1},        {fore, 1},      {fore, -1}, {0, -1},
                            {fore / 2, 1}, {fore / 2, -1}, {0, 1000}};
    size_t most = 0, n = 0;
    for (size_t f = 0; f < G_N_ELEMENTS(frames); f++) {
        size_t fitting = 0;
        for (size_t k = 0; k < draft->entries->len; k++) {
            const BtEntry *entry = bt_draft_entry(draft, k);
            if (!is_ending(draft, entry, row, lines))
                continue;
            n += f == 0;
            fitting +=
                could_end_at(hull, lines[entry->column], side, place_of(draft, entry, frames[f]));
        }
        *best = fitting > most ? frames[f] : *best;
        most = MAX(most, fitting);
    }
    return most > 0 && 10 * most >= 7 * n;
}

static bool add_row(BtDraft *draft, size_t row, BtSide side, const BtId *lines)
{
    BtHull *hull = draft->reading->hull;
    Frame frame = {0, 1};
    if (bt_hull_n_stations(hull) < 2 || !find_frame(draft, row, side, lines, &frame))
        return false;
    if (frame.origin != 0 || frame.factor < 0)
        bt_note(draft->reading->import->notes, "%s was read as distances %s of x = %s m",
                bt_draft_row(draft, row)->place, frame.factor > 0 ? "forward" : "aft",
                bt_number_brief(frame.origin).text);
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        if (!is_ending(draft, entry, row, lines))
            continue;
        BtLine line = *bt_hull_find_line(hull, lines[entry->column], NULL);
        const double x = place_of(draft, entry, frame);
        line.endings[side] = (BtEnding){true, false, x, x, x};
        if (bt_hull_update_line(hull, &line, NULL))
            bt_draft_mark(draft, entry, BT_USE_ENDING);
        else
            bt_draft_drop_entry(draft, entry, "the waterline cannot end there");
    }
    return true;
}

void bt_draft_add_endings(BtDraft *draft, const BtId *lines)
{
    for (size_t i = 0, tries = 0; i < draft->rows->len; i++) {
        const BtDraftRow *row = bt_draft_row(draft, i);
        const BtRole role = row->said.role;
        if (row->x->len > 0 || role == BT_ROLE_IGNORED ||
            (role == BT_ROLE_MAXIMUM && draft->reading->options.normalised))
            continue;
        const bool ending = (role == BT_ROLE_STEM || role == BT_ROLE_STERN) && tries++ < 8;
        if (!ending || !add_row(draft, i, role == BT_ROLE_STEM ? BT_FORE : BT_AFT, lines))
            bt_draft_drop_row(draft, row,
                              role == BT_ROLE_FOREIGN || role == BT_ROLE_MAXIMUM
                                  ? "it is no station"
                                  : "the station has no position (--heading gives one)");
    }
}
