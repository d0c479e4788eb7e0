/* GHS geometry: always feet, with the longitudinal coordinate growing aft. */
#include "core/export/writers.h"

#include "core/base/error.h"
#include "core/base/list.h"
#include "core/math/polyline.h"
#include "core/math/subdivide.h"

#include <math.h>

/* The format holds at most MOST sections, and as many points on each. */
enum { MOST = 255, USUAL_SECTIONS = 100 };

static BtText feet(double metres)
{
    return bt_number_fixed(bt_from_metres(metres, BT_UNIT_FT), 5);
}

/* From the bow, at least 0.01 ft apart, as the format demands. */
static GArray *choose_places(const BtSurface *surface, const GArray *asked)
{
    g_autoptr(GArray) breaks = g_array_copy((GArray *)bt_surface_stations(surface));
    if (breaks->len > MOST / 2)
        g_array_remove_range(breaks, 1, breaks->len - 2);
    g_autoptr(GArray) all = asked ? g_array_copy((GArray *)asked)
                                  : bt_subdivide(breaks, breaks->len > 2 ? USUAL_SECTIONS : 200);
    g_array_sort(all, bt_compare_doubles);
    GArray *places = g_array_new(false, false, sizeof(double));
    for (guint k = all->len; k-- > 0;)
        if (places->len == 0 ||
            g_array_index(places, double, places->len - 1) - g_array_index(all, double, k) >
                0.00306)
            g_array_append_val(places, g_array_index(all, double, k));
    return places;
}

/* A section with no hull is a point, at the height of the middle of its neighbour. */
static void put_section(GString *text, const GArray *sections, size_t k)
{
    BtTrace *section = &g_array_index(sections, BtTrace, k);
    for (int doublings = 0; section->n > MOST; doublings++)
        section->n = bt_polyline_simplify(section->points, section->n, ldexp(1e-5, doublings));
    g_string_append_printf(text, "%s,%zu\n", feet(-section->level).text, MAX(section->n, 1));
    for (size_t p = 0; p < section->n; p++)
        g_string_append_printf(text, "%s,%s\n", feet(section->points[p].y).text,
                               feet(section->points[p].z).text);
    if (section->n > 0)
        return;
    const BtTrace *near = k > 0 ? section - 1 : section;
    if (k + 1 < sections->len && section[1].n > 0)
        near = section + 1;
    g_string_append_printf(
        text, "0,%s\n",
        feet(near->n ? (near->points[0].z + near->points[near->n - 1].z) / 2 : 0).text);
}

GBytes *bt_ghs_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error)
{
    g_autoptr(GArray) places = choose_places(surface, options->book.lines.stations);
    if (places->len < 2 || places->len > MOST) {
        g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                    "a GHS file holds from 2 to %d sections, not %u", MOST, places->len);
        return NULL;
    }
    const BtParticulars *ship = bt_hull_particulars(hull);
    g_autoptr(GArray) sections =
        bt_joined_sections(surface, places, 1e-4 * bt_surface_bounds(surface).y_max, error);
    if (!sections)
        return NULL;
    g_autofree char *name = g_strdelimit(bt_ascii_text(ship->name, 58), "*\\", '-');
    GString *text = g_string_new("");
    g_string_append_printf(
        text, "%s\n\\Written by Batten\nP:%c\n*\nHULL\n%u\n", *name ? name : "Untitled",
        bt_notation_unit(ship->notation) == BT_UNIT_FT ? 'F' : 'M', sections->len);
    for (size_t k = 0; k < sections->len; k++)
        put_section(text, sections, k);
    g_string_append_printf(
        text,
        "0,0,0\n**\nHULL.C\n0\n1.0\n0,0,0\nHULL\n***\nHULL\nWATER\n1\n%s\n0,0,0\n1\nHULL.C\n****\n",
        bt_number_brief(ship->density > 0 ? ship->density / 1000 : 1.025).text);
    g_string_replace(text, "\n", "\r\n", 0);
    return g_string_free_to_bytes(text);
}
