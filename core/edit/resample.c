#include "core/edit/resample.h"

#include "core/base/error.h"
#include "core/lines/spacing.h"

#include <math.h>

/* Adds the points at which a line crosses a station, whose section this is. */
static bool fill_cell(BtHull *hull, BtId station, const BtLine *line, BtInset inset,
                      const BtSection *section, GError **error)
{
    const BtBounds bounds = bt_surface_bounds(inset.surface);
    BtYZ at[BT_MAX_CROSSINGS] = {{0}};
    double z[BT_MAX_CROSSINGS];
    size_t n = 0;
    if (line->kind == BT_LINE_WATERLINE) {
        at[0] = (BtYZ){bt_section_half_breadth(section, line->level), line->level};
        n = bt_round_offset(bounds, at[0].y) > 0;
    } else if (line->kind == BT_LINE_BUTTOCK) {
        n = bt_buttock_heights(section, line->level, z);
        for (size_t k = 0; k < n; k++)
            at[k] = (BtYZ){line->level, z[k]};
    } else {
        n = bt_inset_named(inset, section, line->id, &at[0]);
    }
    for (size_t k = 0; k < n; k++) {
        /* A flat of side must stay exactly what it is. */
        const BtYZ rounded = {at[k].y == bounds.y_max ? at[k].y : bt_round_offset(bounds, at[k].y),
                              bt_round_offset(bounds, at[k].z)};
        if (!bt_hull_add_offset(hull, station, line->id, rounded, error))
            return false;
    }
    return true;
}

/* Points round the section, for a hull that has no lines to hold them. They are closer low down. */
static bool add_loose_points(BtHull *hull, BtId station, const BtSection *section, GError **error)
{
    enum { N = 24 };
    const BtBounds bounds = bt_surface_bounds(section->cut.surface);
    double range[2];
    if (!bt_section_heights(section, range))
        return true;
    for (int k = 0; k <= N; k++) {
        const double z =
            k == N ? range[1] : range[0] + (range[1] - range[0]) * pow((double)k / N, 1.6);
        const BtYZ at = {bt_round_offset(bounds, fmax(bt_section_half_breadth(section, z), 0)),
                         bt_round_offset(bounds, z)};
        if (!bt_hull_add_offset(hull, station, BT_NO_ID, at, error))
            return false;
    }
    return true;
}

bool bt_fill_station(BtHull *hull, BtId station, BtInset inset, double shift, GError **error)
{
    g_autoptr(BtSection) section =
        bt_inset_section(inset, bt_hull_find_station(hull, station, NULL)->x + shift);
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (!fill_cell(hull, station, bt_hull_line(hull, j), inset, section, error))
            return false;
    return bt_hull_n_lines(hull) > 0 || add_loose_points(hull, station, section, error);
}

bool bt_fill_line(BtHull *hull, BtId line, BtInset inset, GError **error)
{
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        g_autoptr(BtSection) section = bt_inset_section(inset, station->x);
        if (!fill_cell(hull, station->id, bt_hull_find_line(hull, line, NULL), inset, section,
                       error))
            return false;
    }
    return true;
}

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
    if (!bt_hull_set_particulars(table, bt_hull_particulars(hull), error) ||
        !copy_lines(table, hull, inset, usual ? usual : waterlines, error))
        return NULL;
    for (size_t i = 0; i < (stations ? stations->len : bt_hull_n_stations(hull)); i++) {
        const BtStation station = {.name = stations ? "" : bt_hull_station(hull, i)->name,
                                   .x = stations ? g_array_index(stations, double, i)
                                                 : bt_hull_station(hull, i)->x};
        const BtId id = bt_hull_add_station(table, &station, error);
        if (!id || !bt_fill_station(table, id, inset, 0, error))
            return NULL;
    }
    return g_steal_pointer(&table);
}
