#include "core/edit/resample.h"

#include "core/edit/fill.h"
#include "core/lines/spacing.h"

static bool add_waterline(BtHull *table, BtLine line, BtInset inset, GError **error)
{
    double x[2];
    const bool found = bt_inset_endings(inset, line.level, x) && x[BT_FORE] > x[BT_AFT] + 1e-3;
    for (size_t side = 0; side < 2; side++) {
        const double at = found ? bt_round_offset(bt_surface_bounds(inset.surface), x[side]) : 0;
        line.endings[side] = (BtEnding){found, false, at, at, at};
    }
    return bt_hull_add_line(table, &line, error) != BT_NO_ID;
}

static bool copy_lines(BtHull *table, const BtHull *hull, BtInset inset, const GArray *waterlines,
                       GError **error)
{
    for (size_t j = waterlines ? bt_hull_n_waterlines(hull) : 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *old = bt_hull_line(hull, j);
        const BtLine line = {old->id, old->name, old->kind, old->level};
        if (line.kind == BT_LINE_WATERLINE ? !add_waterline(table, line, inset, error)
                                           : !bt_hull_add_line(table, &line, error))
            return false;
    }
    for (size_t j = 0; waterlines && j < waterlines->len; j++)
        if (!add_waterline(
                table,
                (BtLine){.kind = BT_LINE_WATERLINE, .level = g_array_index(waterlines, double, j)},
                inset, error))
            return false;
    return true;
}

BtHull *bt_hull_resample(const BtHull *hull, BtInset inset, const GArray *stations,
                         const GArray *waterlines, GError **error)
{
    g_autoptr(BtHull) table = bt_hull_new();
    const BtBounds bounds = bt_surface_bounds(inset.surface);
    g_autoptr(GArray) usual =
        bt_hull_n_lines(hull) == 0 && !waterlines
            ? bt_usual_waterlines(bounds, bt_hull_particulars(hull)->notation, 14)
            : NULL;
    BtParticulars ship = *bt_hull_particulars(hull);
    /* What was recognised belongs to the old offsets. */
    ship.recognised = 0;
    if (!bt_hull_set_particulars(table, &ship, error) ||
        !copy_lines(table, hull, inset, usual ? usual : waterlines, error))
        return NULL;
    for (size_t i = 0; i < (stations ? stations->len : bt_hull_n_stations(hull)); i++) {
        const BtStation station = {.name = stations ? "" : bt_hull_station(hull, i)->name,
                                   .x = stations ? g_array_index(stations, double, i)
                                                 : bt_hull_station(hull, i)->x};
        const BtId id = bt_hull_add_station(table, &station, error);
        if (!id ||
            !bt_fill_station(table, id, &(BtFillSource){hull, inset, .as_table = true}, error))
            return NULL;
    }
    size_t n;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    for (size_t k = 0; k < n && inset.thickness == 0; k++) {
        BtProfilePoint point = profile[k];
        point.id = BT_NO_ID;
        if (!bt_hull_add_profile_point(table, &point, error))
            return NULL;
    }
    return g_steal_pointer(&table);
}
