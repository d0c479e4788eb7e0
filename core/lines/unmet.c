#include "core/lines/unmet.h"

#include "core/base/language.h"
#include "core/base/number.h"
#include "core/hull/feature-names.h"
#include "core/hull/track.h"
#include "core/lines/shape.h"

/* As a share of the length: how far a waterline may end from where it was given. */
static const double ENDING_TOLERANCE = 2e-4;

static void check_features(const BtHull *hull, const BtSurface *surface, GPtrArray *texts)
{
    const BtShape shape = bt_shape(hull, surface);
    for (BtFeature f = 0; f < BT_N_FEATURES; f++)
        if (bt_hull_particulars(hull)->features[f] == BT_CHOICE_YES && !shape.features[f].present)
            g_ptr_array_add(texts,
                            g_strdup_printf(_("%s: the offsets show too little of one to draw it"),
                                            bt_feature_title(f)));
}

static void check_bottom(const BtStation *station, const BtSurface *surface, GPtrArray *texts)
{
    const BtBottom shown = station->bottom ? bt_shape_bottom(surface, station) : BT_BOTTOM_AUTO;
    if (shown == BT_BOTTOM_AUTO || shown == station->bottom)
        return;
    g_autofree char *name = bt_station_name(station);
    g_ptr_array_add(
        texts, g_strdup_printf(_("%s: its lowest offsets make the bottom %s, and not %s"), name,
                               _(bt_bottom_key(shown)), _(bt_bottom_key(station->bottom))));
}

static void check_endings(const BtLine *line, const BtSurface *surface, GPtrArray *texts)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    double x[2];
    if (!(line->endings[BT_AFT].given || line->endings[BT_FORE].given) ||
        !bt_shape_endings(surface, line->level, x))
        return;
    g_autofree char *name = bt_line_track_name(line, BT_AXIS_Y);
    for (BtSide side = BT_AFT; side <= BT_FORE; side++)
        if (line->endings[side].given && fabs(x[side] - line->endings[side].x) >
                                             ENDING_TOLERANCE * (bounds.x_max - bounds.x_min))
            g_ptr_array_add(
                texts,
                g_strdup_printf(
                    side == BT_AFT
                        ? _("%s: the offsets beside it put its stern at x = %s m, and not %s m")
                        : _("%s: the offsets beside it put its stem at x = %s m, and not %s m"),
                    name, bt_number_brief(x[side]).text,
                    bt_number_brief(line->endings[side].x).text));
}

GStrv bt_unmet_choices(const BtHull *hull, const BtSurface *surface)
{
    GPtrArray *texts = g_ptr_array_new();
    check_features(hull, surface, texts);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        check_bottom(bt_hull_station(hull, i), surface, texts);
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        check_endings(bt_hull_line(hull, j), surface, texts);
    g_ptr_array_add(texts, NULL);
    return (GStrv)g_ptr_array_free(texts, false);
}
