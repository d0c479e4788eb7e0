#include "core/report/shape-tables.h"

#include "core/base/language.h"
#include "core/hull/feature-names.h"
#include "core/lines/shape.h"
#include "core/lines/unmet.h"
#include "core/loft/loft.h"
#include "core/report/hydro-tables.h"

#include <math.h>

static void add_finding(BtTable *table, const char *key, const char *title, BtFinding finding,
                        BtChoice choice)
{
    bt_table_text(table, key);
    bt_table_text(table, title);
    bt_table_text(table, finding.present ? _("yes") : _("no"));
    bt_table_text(table, _(bt_choice_key(choice)));
    bt_table_numbers(table, (double[]){finding.from, finding.to, finding.y, finding.z}, 4);
}

static BtTable *features_table(const BtHull *hull, const BtSurface *surface)
{
    const BtParticulars *ship = bt_hull_particulars(hull);
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtShape shape = bt_shape(hull, surface);
    BtTable *table = bt_table_new("features", _("Features"));
    bt_table_add_columns(table,
                         (BtColumn[]){{"feature"},
                                      {NULL, _("Feature")},
                                      {"present", C_("whether the hull has a feature", "Found")},
                                      {"choice", _("Choice")},
                                      bt_length_column("from", _("From x"), bounds, ship->notation),
                                      bt_length_column("to", _("To x"), bounds, ship->notation),
                                      bt_length_column("y", "y", bounds, ship->notation),
                                      bt_length_column("z", "z", bounds, ship->notation)},
                         8);
    for (BtFeature f = 0; f < BT_N_FEATURES; f++)
        add_finding(table, bt_feature_key(f), bt_feature_title(f), shape.features[f],
                    ship->features[f]);
    add_finding(table, "flat-of-bottom", _("Flat of bottom"), shape.flat_of_bottom, BT_CHOICE_AUTO);
    add_finding(table, "level-keel", _("Level keel"), shape.level_keel, BT_CHOICE_AUTO);
    const BtFinding aft = {shape.overhangs[BT_AFT] > 0, bounds.x_min, shape.level_keel.from, NAN,
                           NAN};
    const BtFinding fore = {shape.overhangs[BT_FORE] > 0, shape.level_keel.to, bounds.x_max, NAN,
                            NAN};
    add_finding(table, "aft-overhang", _("Rising keel and overhang aft"), aft, BT_CHOICE_AUTO);
    add_finding(table, "fore-overhang", _("Rising keel and overhang forward"), fore,
                BT_CHOICE_AUTO);
    return table;
}

/* The points that have a mark, on some stations. */
typedef struct {
    double count;
    double from, to; /* x; NAN if there are none */
} Marked;

static Marked find_marked(const BtHull *hull, BtMark mark, size_t first, size_t end)
{
    Marked marked = {0, NAN, NAN};
    for (size_t i = first, n; i < end; i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        const double x = bt_hull_station(hull, i)->x;
        for (size_t k = 0; k < n; k++)
            if (points[k].marks & mark)
                marked = (Marked){marked.count + 1, fmin(marked.from, x), x};
    }
    return marked;
}

static void add_choice(BtTable *table, const char *key, const char *title, bool present,
                       Marked marked)
{
    bt_table_text(table, key);
    bt_table_text(table, title);
    bt_table_text(table, present ? _("yes") : _("no"));
    bt_table_numbers(table, (double[]){marked.count, marked.from, marked.to}, 3);
}

/* The points of a station at which the lines along the ship may turn. */
static Marked find_corners(const BtHull *hull, size_t index)
{
    const BtStation *station = bt_hull_station(hull, index);
    size_t n;
    const BtPoint *points = bt_hull_points(hull, index, &n);
    Marked corners = {0, NAN, NAN};
    for (size_t k = 0; k < n; k++)
        if (bt_station_has_corner(station, points[k].marks))
            corners = (Marked){corners.count + 1, station->x, station->x};
    return corners;
}

static void add_joints(BtTable *table, const BtHull *hull)
{
    const size_t n = bt_hull_n_stations(hull);
    Marked all = {0, NAN, NAN};
    for (size_t i = 0; i < n; i++) {
        const Marked own = find_corners(hull, i);
        all = (Marked){all.count + own.count, fmin(all.from, own.from), fmax(all.to, own.to)};
    }
    add_choice(table, "corners", _("Corners"), all.count > 0, all);
    for (size_t i = 0; i < n; i++) {
        const BtStation *station = bt_hull_station(hull, i);
        const Marked own = find_corners(hull, i);
        g_autofree char *name = bt_station_name(station);
        g_autofree char *corners = g_strdup_printf(_("Corners on %s"), name);
        g_autofree char *step = g_strdup_printf(_("Step forward of %s"), name);
        if (own.count > 0)
            add_choice(table, "corners-on-station", corners, true, own);
        if (i + 1 < n && bt_station_joint(station) == BT_JOINT_STEP)
            add_choice(table, "step", step, true,
                       (Marked){NAN, station->x, bt_hull_station(hull, i + 1)->x});
    }
}

static BtTable *choices_table(const BtHull *given, BtBounds bounds)
{
    /* A hull from format 1 has none stored, and is lofted with those that it would be given. */
    g_autoptr(BtHull) hull = bt_hull_copy(given);
    bt_recognise(hull);
    const BtParticulars *ship = bt_hull_particulars(hull);
    BtTable *table = bt_table_new("recognised", bt_hull_particulars(given)->recognised
                                                    ? _("Stored choices")
                                                    : _("Choices, to be stored by the first edit"));
    bt_table_add_columns(table,
                         (BtColumn[]){{"feature"},
                                      {NULL, _("Feature")},
                                      {"present", _("Recognised")},
                                      {"points", _("Points")},
                                      bt_length_column("from", _("From x"), bounds, ship->notation),
                                      bt_length_column("to", _("To x"), bounds, ship->notation)},
                         6);
    for (const BtRecognisedName *name = BT_RECOGNISED_NAMES; name->key; name++)
        if (name->bit != BT_RECOGNISED_DONE)
            add_choice(table, name->key, _(name->title), ship->recognised & name->bit,
                       (Marked){NAN, NAN, NAN});
    const Marked knuckles = find_marked(hull, BT_MARK_FOUND_KNUCKLE, 0, bt_hull_n_stations(hull));
    add_choice(table, "knuckles", _("Knuckles"), knuckles.count > 0, knuckles);
    add_joints(table, hull);
    return table;
}

static BtTable *bottoms_table(const BtHull *hull, const BtSurface *surface)
{
    BtTable *table = bt_table_new("bottoms", _("Bottoms"));
    bt_table_add_columns(table,
                         (BtColumn[]){{"station", _("Station")},
                                      bt_length_column("x", "x", bt_surface_bounds(surface),
                                                       bt_hull_particulars(hull)->notation),
                                      {"bottom", _("Bottom")},
                                      {"choice", _("Choice")}},
                         4);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        const BtBottom bottom = bt_shape_bottom(surface, station);
        g_autofree char *name = bt_station_name(station);
        bt_table_text(table, name);
        bt_table_number(table, station->x);
        bt_table_text(table, bottom == BT_BOTTOM_AUTO ? NULL : _(bt_bottom_key(bottom)));
        bt_table_text(table, _(bt_bottom_key(station->bottom)));
    }
    return table;
}

static BtTable *endings_table(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    BtTable *table = bt_table_new("endings", _("Waterline endings"));
    bt_table_add_columns(table,
                         (BtColumn[]){bt_length_column("z", "z", bounds, notation),
                                      bt_length_column("stern", _("Stern x"), bounds, notation),
                                      {"stern_source", _("Stern")},
                                      bt_length_column("stem", _("Stem x"), bounds, notation),
                                      {"stem_source", _("Stem")}},
                         5);
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        double x[2] = {NAN, NAN};
        bt_shape_endings(surface, line->level, x);
        bt_table_number(table, line->level);
        for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
            bt_table_number(table, x[side]);
            if (line->endings[side].given)
                bt_table_text(table, _("given"));
            else
                bt_table_text(table, isnan(x[side]) ? NULL : _("found"));
        }
    }
    return table;
}

static BtTable *unmet_table(const BtHull *hull, const BtSurface *surface)
{
    BtTable *table = bt_table_new("unmet", _("Choices that the offsets do not allow"));
    bt_table_add_column(table, (BtColumn){"reason", _("Choice")});
    g_auto(GStrv) unmet = bt_unmet_choices(hull, surface);
    for (char **text = unmet; *text; text++)
        bt_table_text(table, *text);
    return table;
}

void bt_shape_tables(const BtHull *hull, const BtSurface *surface, GPtrArray *tables)
{
    g_ptr_array_add(tables, unmet_table(hull, surface));
    g_ptr_array_add(tables, features_table(hull, surface));
    g_ptr_array_add(tables, choices_table(hull, bt_surface_bounds(surface)));
    g_ptr_array_add(tables, bottoms_table(hull, surface));
    g_ptr_array_add(tables, endings_table(hull, surface));
}
