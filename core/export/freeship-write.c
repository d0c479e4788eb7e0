/* The curves that FREE!ship and DELFTship import as a surface. */
#include "core/export/writers.h"

#include "core/base/error.h"
#include "core/base/list.h"

#include <math.h>

/* The reader draws a spline through the points, so a straight span needs several. */
static void add_span(GString *text, BtXYZ from, BtXYZ to, double longest, BtUnit unit)
{
    const int parts = (int)MAX(ceil(hypot(to.y - from.y, to.z - from.z) / longest), 1);
    for (int left = parts - 1; left >= 0; left--) {
        const double all[] = {to.x, to.y + (from.y - to.y) * left / parts,
                              to.z + (from.z - to.z) * left / parts};
        for (size_t c = 0; c < 3; c++)
            g_string_append_printf(text, "%s%c",
                                   bt_number_fixed(bt_from_metres(all[c], unit), 5).text,
                                   c < 2 ? ' ' : '\n');
    }
}

/* Gives a pointed end, which has no section, an upright line as high as the hull is just short of
 * it. */
static void fill_pointed_end(const BtSurface *surface, BtTrace *end, double inwards)
{
    g_autoptr(BtSection) section = bt_section_new(surface, end->level + inwards);
    double z[2];
    if (end->n > 1 || !bt_section_heights(section, z))
        return;
    g_free(end->points);
    end->points =
        g_memdup2((BtXYZ[]){{end->level, 0, z[0]}, {end->level, 0, z[1]}}, 2 * sizeof(BtXYZ));
    end->n = 2;
}

GBytes *bt_freeship_bytes(const BtHull *hull, const BtSurface *surface,
                          const BtExportOptions *options, GError **error)
{
    if (options->unit != BT_UNIT_M && options->unit != BT_UNIT_FT) {
        bt_set_error(error, BT_ERROR_INVALID, "FREE!ship curves are in m or ft, not %s",
                     bt_unit_symbol(options->unit));
        return NULL;
    }
    if (bt_surface_n_bodies(surface) > 1 || bt_surface_body(surface, 0)->paired) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "FREE!ship curves hold one hull on the centreline, and this vessel has hulls "
                     "beside it or appendages; write IGES, STL, DXF or GHS instead");
        return NULL;
    }
    const GArray *asked = options->book.lines.stations;
    g_autoptr(GArray) places =
        g_array_copy((GArray *)(asked ? asked : bt_surface_stations(surface)));
    g_array_sort(places, bt_compare_doubles);
    g_autoptr(GArray) sections =
        bt_joined_sections(surface, 0, places, 2e-4 * bt_surface_bounds(surface).y_max);
    const BtBounds bounds = bt_surface_bounds(surface);
    for (int side = 0; !asked && side < 2; side++)
        fill_pointed_end(surface, &g_array_index(sections, BtTrace, side ? sections->len - 1 : 0),
                         (side ? -1e-3 : 1e-3) * (bounds.x_max - bounds.x_min));
    const double longest = (bounds.y_max + bounds.z_max - bounds.z_min) / 30;
    GString *text = g_string_new(options->unit == BT_UNIT_FT ? "1\n" : "0\n");
    for (size_t i = 0; i < sections->len; i++) {
        const BtTrace *section = &g_array_index(sections, BtTrace, i);
        for (size_t k = 0; k < section->n; k++)
            add_span(text, section->points[k - (k > 0)], section->points[k], longest,
                     options->unit);
        g_string_append(text, section->n > 0 ? "\n" : "");
    }
    return g_string_free_to_bytes(g_string_append(text, "EOF\n"));
}
