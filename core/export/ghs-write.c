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
    const size_t usual = breaks->len > 2 ? USUAL_SECTIONS : 200;
    g_autoptr(GArray) all = asked ? g_array_copy((GArray *)asked) : bt_subdivide(breaks, usual);
    g_array_sort(all, bt_compare_doubles);
    GArray *places = g_array_new(false, false, sizeof(double));
    for (guint k = all->len; k-- > 0;)
        if (places->len == 0 ||
            g_array_index(places, double, places->len - 1) - g_array_index(all, double, k) >
                0.00306)
            g_array_append_val(places, g_array_index(all, double, k));
    return places;
}

/* A section with no hull is a point, at the middle of its neighbour. */
static void put_section(GString *text, const GArray *sections, size_t k, bool paired)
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
    const BtXYZ sum =
        near->n ? bt_xyz_along(near->points[0], 1, near->points[near->n - 1]) : (BtXYZ){0};
    g_string_append_printf(text, "%s,%s\n", paired ? feet(sum.y / 2).text : "0",
                           feet(sum.z / 2).text);
}

/* Removes the empty sections beyond either end of a body, except one for it to taper to. */
static void trim_sections(GArray *sections, const BtSurface *surface, size_t body)
{
    for (int fore = 0; fore < 2; fore++) {
        const bool tapers = isnan(bt_surface_body_end(surface, body, fore));
        const guint spare = tapers;
        while (sections->len > 2 &&
               g_array_index(sections, BtTrace, fore ? spare : sections->len - 1 - spare).n == 0)
            g_array_remove_index(sections, fore ? 0 : sections->len - 1);
    }
}

/* "HULL" on the centreline, "HULL1" and so on beside it, and "APPEND1" and so on for appendages. */
static BtText shape_name(const BtSurface *surface, size_t body)
{
    BtText name = {"HULL"};
    if (bt_surface_body(surface, body)->paired)
        g_snprintf(name.text, sizeof name.text, "HULL%zu",
                   body + bt_surface_body(surface, 0)->paired);
    if (bt_surface_body(surface, body)->appendage)
        g_snprintf(name.text, sizeof name.text, "APPEND%zu", body);
    return name;
}

static void put_shape(GString *text, const BtSurface *surface, size_t body, const GArray *places)
{
    g_autoptr(GArray) sections =
        bt_joined_sections(surface, body, places, 1e-4 * bt_surface_bounds(surface).y_max);
    if (bt_surface_n_bodies(surface) > 1)
        trim_sections(sections, surface, body);
    g_string_append_printf(text, "*\n%s\n%u\n", shape_name(surface, body).text, sections->len);
    for (size_t k = 0; k < sections->len; k++)
        put_section(text, sections, k, bt_surface_body(surface, body)->paired);
    g_string_append(text, "0,0,0\n");
}

/* A hull on the centreline is one component, which is mirrored. A pair is two of the same shape. */
static void put_part(GString *text, const BtSurface *surface, double density)
{
    static const char SUFFIXES[] = "PCS";
    g_autoptr(GString) names = g_string_new("");
    size_t n = 0;
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        for (int side = 1; side >= -1; side--) {
            const BtText shape = shape_name(surface, body);
            if ((side != 0) != bt_surface_body(surface, body)->paired)
                continue;
            g_string_append_printf(text, "**\n%s.%c\n%d\n1.0\n0,0,0\n%s\n", shape.text,
                                   SUFFIXES[side + 1], side, shape.text);
            g_string_append_printf(names, "%s.%c\n", shape.text, SUFFIXES[side + 1]);
            n++;
        }
    g_string_append_printf(text, "***\nHULL\nWATER\n1\n%s\n0,0,0\n%zu\n%s****\n",
                           bt_number_brief(density > 0 ? density / 1000 : 1.025).text, n,
                           names->str);
}

GBytes *bt_ghs_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error)
{
    g_autoptr(GArray) places = choose_places(surface, options->book.lines.stations);
    if (places->len < 2 || places->len > MOST) {
        bt_set_error(error, BT_ERROR_INVALID, "a GHS file holds from 2 to %d sections, not %u",
                     MOST, places->len);
        return NULL;
    }
    const BtParticulars *ship = bt_hull_particulars(hull);
    g_autofree char *name = g_strdelimit(bt_ascii_text(ship->name, 58), "*\\", '-');
    GString *text = g_string_new("");
    g_string_append_printf(text, "%s\n\\Written by Batten\nP:%c\n", *name ? name : "Untitled",
                           bt_notation_unit(ship->notation) == BT_UNIT_FT ? 'F' : 'M');
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        put_shape(text, surface, body, places);
    put_part(text, surface, ship->density);
    g_string_replace(text, "\n", "\r\n", 0);
    return g_string_free_to_bytes(text);
}
