/* batten offsets: prints half-breadths, as stored in the table or cut from the surface. */
#include "app/commands/commands.h"
#include "core/base/list.h"
#include "core/export/loft-book.h"
#include "core/lines/spacing.h"
#include "core/surface/section.h"

#include <math.h>

/* The x of each station, ascending: those `asked` for, or else the table's. */
static GArray *stations_of(const BtHull *hull, const GArray *asked)
{
    GArray *places =
        asked ? g_array_copy((GArray *)asked) : g_array_new(false, false, sizeof(double));
    for (size_t i = 0; !asked && i < bt_hull_n_stations(hull); i++)
        g_array_append_val(places, bt_hull_station(hull, i)->x);
    g_array_sort(places, bt_compare_doubles);
    return places;
}

/* The z of each waterline, ascending: those `asked` for, or the table's, or else round ones. */
static GArray *waterlines_of(const BtSource *source, const GArray *asked)
{
    if (!asked && bt_hull_n_waterlines(source->hull) == 0)
        return bt_usual_waterlines(bt_surface_bounds(source->surface), bt_source_notation(source),
                                   14);
    GArray *levels =
        asked ? g_array_copy((GArray *)asked) : g_array_new(false, false, sizeof(double));
    for (size_t j = 0; !asked && j < bt_hull_n_waterlines(source->hull); j++)
        g_array_append_val(levels, bt_hull_line(source->hull, j)->level);
    g_array_sort(levels, bt_compare_doubles);
    return levels;
}

/* Here and in print_text(), `y` has a row of half-breadths for each x, with NAN where there is no
 * hull. */
static void print_json(const GArray *x, const GArray *z, const double *y)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    bt_json_numbers(json_builder_set_member_name(json, "stations"), (const double *)x->data,
                    x->len);
    bt_json_numbers(json_builder_set_member_name(json, "waterlines"), (const double *)z->data,
                    z->len);
    json_builder_begin_array(json_builder_set_member_name(json, "half_breadths"));
    for (size_t i = 0; i < x->len; i++)
        bt_json_numbers(json, y + i * z->len, z->len);
    bt_json_print(json_builder_end_array(json));
}

static void print_text(const GArray *x, const GArray *z, const double *y, BtNotation notation,
                       double step)
{
    g_autoptr(BtCells) cells = bt_cells_new("");
    g_autofree char *corner = g_strdup_printf("x\\z (%s)", bt_notation_key(notation));
    bt_cells_put_text(cells, 0, 0, corner, NULL);
    for (size_t r = 0; r <= x->len; r++)
        for (size_t c = r == 0; c <= z->len; c++) {
            double value;
            if (r == 0)
                value = g_array_index(z, double, c - 1);
            else if (c == 0)
                value = g_array_index(x, double, r - 1);
            else
                value = y[(r - 1) * z->len + c - 1];
            bt_cells_put_text(
                cells, r, c, isnan(value) ? "-" : bt_length_text(value, notation, step).text, NULL);
        }
    g_autofree char *text = bt_cells_aligned(cells);
    bt_print("%s", text);
}

static bool run(BtCall *call)
{
    const GArray *at_x = bt_call_lengths(call, "at-x"), *at_z = bt_call_lengths(call, "at-z");
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    const BtNotation notation = bt_call_notation(call, "in", bt_source_notation(&source));
    g_autoptr(GArray) x = stations_of(source.hull, at_x);
    g_autoptr(GArray) z = waterlines_of(&source, at_z);
    if (call->error || z->len >= BT_MAX_COLUMNS ||
        ((size_t)x->len + 1) * (z->len + 1) > BT_MAX_CELLS)
        return bt_call_fail(call, "that is more than %d waterlines or %d offsets",
                            BT_MAX_COLUMNS - 1, BT_MAX_CELLS);
    const bool stored = !at_x && !at_z && bt_hull_n_waterlines(source.hull) > 0;
    g_autofree double *y = g_new0(double, (size_t)x->len * z->len + 1);
    for (size_t i = 0; i < x->len; i++) {
        double *row = y + i * z->len;
        g_autoptr(BtSection) section =
            stored ? NULL : bt_section_new(source.surface, g_array_index(x, double, i));
        for (size_t j = 0; !stored && j < z->len; j++)
            row[j] = bt_section_half_breadth(section, g_array_index(z, double, j));
        for (size_t j = 0; stored && j < z->len; j++) {
            const BtPoint *point = bt_hull_cell(source.hull, i, j);
            row[j] = point && point->at.y > 0 ? point->at.y : NAN;
        }
    }
    if (bt_call_has(call, "json"))
        print_json(x, z, y);
    else
        print_text(x, z, y, notation, bt_resolution(bt_surface_bounds(source.surface)));
    return true;
}

const BtCommand BT_OFFSETS = {"offsets",
                              "HULL",
                              "Print the half-breadths, from the table or anywhere on the surface",
                              NULL,
                              "batten offsets sample:cargo --at-x 0:120:10 --at-z 1,3.5,7",
                              (const BtOption[]){{"at-x", "LIST", "Stations to cut"},
                                                 {"at-z", "LIST", "Waterlines to cut"},
                                                 {"in", "UNIT", "Print in m, mm, ft or ft-in-8ths"},
                                                 BT_JSON_OPTION,
                                                 {NULL}},
                              true,
                              run};
