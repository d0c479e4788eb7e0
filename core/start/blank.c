/* A table to type offsets into. A project must have a surface, so the middle station is filled with
 * the half-beam. Nothing is recognised, since the features are still to be typed. */
#include "core/start/kinds-private.h"

#include "core/base/error.h"
#include "core/base/list.h"
#include "core/lines/spacing.h"
#include "core/start/table-private.h"

enum { MOST_LINES = 400 };

static bool add_stations(BtHull *hull, const BtStart *start, GError **error)
{
    if (!start->stations) {
        for (int number = 0; number <= 10; number++)
            bt_start_add_station(hull, start, number);
        return true;
    }
    g_autoptr(GArray) places = g_array_copy((GArray *)start->stations);
    g_array_sort(places, bt_compare_doubles);
    for (guint k = 0; k < places->len; k++) {
        const BtText name = bt_number(k);
        const BtStation station = {.name = name.text, .x = g_array_index(places, double, k)};
        if (!bt_hull_add_station(hull, &station, error))
            return false;
    }
    return true;
}

static bool add_waterlines(BtHull *hull, const BtStart *start, GError **error)
{
    g_autoptr(GArray) usual =
        bt_usual_waterlines((BtBounds){.z_max = start->depth}, start->notation, 8);
    const GArray *levels = start->waterlines ? start->waterlines : usual;
    for (size_t k = 0; k < levels->len; k++) {
        const BtLine line = {.kind = BT_LINE_WATERLINE, .level = g_array_index(levels, double, k)};
        if (!bt_hull_add_line(hull, &line, error))
            return false;
    }
    return true;
}

static bool suits_table(const GArray *places)
{
    return !places || (places->len >= 2 && places->len <= MOST_LINES);
}

BtHull *bt_start_blank(const BtStart *start, GError **error)
{
    if (!suits_table(start->stations) || !suits_table(start->waterlines)) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "a table needs from 2 to %d stations, and as many waterlines", MOST_LINES);
        return NULL;
    }
    g_autoptr(BtHull) hull = bt_start_empty_hull(start);
    if (!add_stations(hull, start, error) || !add_waterlines(hull, start, error))
        return NULL;
    const BtId middle = bt_hull_station(hull, bt_hull_n_stations(hull) / 2)->id;
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        bt_hull_add_offset(hull, middle, bt_hull_line(hull, j)->id, (BtYZ){start->beam / 2}, NULL);
    return g_steal_pointer(&hull);
}
