/* Rows that are not stations. Those for the stem and stern give the x at which each waterline ends;
 * the others are noted as left out. */
#include "core/base/language.h"
#include "core/import/table/raw-table.h"

#include <math.h>

/* Shares of the hull's length: how far a waterline may reach beyond the end station, and by how
 * much a rounded ending may miss its range. More lets a wrong origin seem to fit. */
static const double MOST_OVERHANG = 0.15, SLACK = 1e-3;

/* Whether a waterline could end at x: beyond its last offset, and short of the next station. */
static bool could_end_at(const BtHull *hull, BtId line, BtSide side, double x)
{
    const size_t n = bt_hull_n_stations(hull);
    const double length = bt_hull_station(hull, n - 1)->x - bt_hull_station(hull, 0)->x;
    const double sign = side == BT_FORE ? 1 : -1;
    size_t j = 0;
    bt_hull_find_line(hull, line, &j);
    double limit =
        sign * bt_hull_station(hull, side == BT_FORE ? n - 1 : 0)->x + MOST_OVERHANG * length;
    for (size_t k = 0; k < n; k++) {
        const size_t i = side == BT_FORE ? n - 1 - k : k;
        const BtPoint *point = bt_hull_cell(hull, i, j);
        if (point && point->at.y > 0)
            return sign * x >= sign * bt_hull_station(hull, i)->x - SLACK * length &&
                   sign * x <= limit;
        limit = sign * bt_hull_station(hull, i)->x + SLACK * length;
    }
    return false;
}

/* x = origin + factor × the number in the cell. */
typedef struct {
    double origin, factor;
} Measure;

static double x_of(const BtRawTable *table, const BtRawEntry *entry, Measure measure)
{
    return measure.origin + measure.factor * bt_raw_metres(table, entry, 0);
}

static bool is_ending(const BtRawTable *table, const BtRawEntry *entry, size_t row,
                      const BtId *lines)
{
    return entry->row == row && entry->value.n == 1 && lines[entry->column] &&
           bt_raw_column(table, entry->column)->heading.role == BT_ROLE_WATERLINE;
}

/* Finds what the row's numbers are measured from. It may be either way from either perpendicular or
 * from midships, or they may be metres in a table of millimetres. The choice that suits the most
 * waterlines is taken, if it suits 70 % of them. */
static bool find_measure(const BtRawTable *table, size_t row, BtSide side, const BtId *lines,
                         Measure *best)
{
    const BtHull *hull = table->reading->hull;
    const double lpp = table->reading->options.lpp;
    const double fore = lpp > 0 ? lpp : bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x;
    const Measure measures[] = {{0, 1},        {fore, 1},      {fore, -1}, {0, -1},
                                {fore / 2, 1}, {fore / 2, -1}, {0, 1000}};
    size_t most = 0, n = 0;
    for (size_t f = 0; f < G_N_ELEMENTS(measures); f++) {
        size_t fitting = 0;
        for (size_t k = 0; k < table->entries->len; k++) {
            const BtRawEntry *entry = bt_raw_entry(table, k);
            if (!is_ending(table, entry, row, lines))
                continue;
            n += f == 0;
            fitting +=
                could_end_at(hull, lines[entry->column], side, x_of(table, entry, measures[f]));
        }
        if (fitting > most) {
            *best = measures[f];
            most = fitting;
        }
    }
    return most > 0 && 10 * most >= 7 * n;
}

/* Ends the waterlines where the row says. False if its numbers do not suit them. */
static bool add_ending_row(BtRawTable *table, size_t row, BtSide side, const BtId *lines)
{
    BtHull *hull = table->reading->hull;
    Measure measure = {0, 1};
    if (bt_hull_n_stations(hull) < 2 || !find_measure(table, row, side, lines, &measure))
        return false;
    if (measure.origin != 0 || measure.factor < 0)
        bt_note(table->reading->import->notes,
                measure.factor > 0 ? N_("%s was read as distances forward of x = %s m")
                                   : N_("%s was read as distances aft of x = %s m"),
                bt_raw_row(table, row)->where, bt_number_brief(measure.origin).text);
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        if (!is_ending(table, entry, row, lines))
            continue;
        BtLine line = *bt_hull_find_line(hull, lines[entry->column], NULL);
        const double x = x_of(table, entry, measure);
        line.endings[side] = (BtEnding){true, false, x, x, x};
        if (bt_hull_update_line(hull, &line, NULL))
            bt_raw_mark(table, entry, BT_USE_ENDING);
        else
            bt_raw_drop_entry(table, entry, _("the waterline cannot end there"));
    }
    return true;
}

void bt_raw_add_endings(BtRawTable *table, const BtId *lines)
{
    for (size_t i = 0, tries = 0; i < table->rows->len; i++) {
        const BtRawRow *row = bt_raw_row(table, i);
        const BtRole role = row->heading.role;
        if (row->x->len > 0 || role == BT_ROLE_IGNORED ||
            (role == BT_ROLE_MAXIMUM && table->reading->options.normalised))
            continue;
        const bool ending = (role == BT_ROLE_STEM || role == BT_ROLE_STERN) && tries++ < 8;
        if (!ending || !add_ending_row(table, i, role == BT_ROLE_STEM ? BT_FORE : BT_AFT, lines))
            bt_raw_drop_row(table, row,
                            role == BT_ROLE_UNRELATED || role == BT_ROLE_MAXIMUM
                                ? _("it is no station")
                                : _("the station has no position (--heading gives one)"));
    }
}
