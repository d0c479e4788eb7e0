#include "core/export/writers.h"

#include "core/base/error.h"
#include "core/math/polyline.h"

#include <string.h>

char *bt_ascii_text(const char *text, size_t most)
{
    char *ascii = g_str_to_ascii(text, "C");
    for (char *at = ascii; *at; at++)
        *at = (char)(g_ascii_isprint(*at) ? *at : ' ');
    ascii[MIN(strlen(ascii), most)] = '\0';
    return g_strstrip(ascii);
}

GArray *bt_joined_sections(const BtSurface *surface, const GArray *places, double tolerance,
                           GError **error)
{
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        if (bt_surface_body(surface, body)->paired) {
            g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                        "this format holds one hull on the centreline, and this vessel has hulls "
                        "beside it; write IGES, STL or DXF instead");
            return NULL;
        }
    const BtTracer tracer = bt_tracer(surface, 400);
    GArray *sections = bt_traces_new();
    for (size_t i = 0; i < places->len; i++) {
        g_autoptr(GArray) runs = bt_traces_new();
        GArray *points = g_array_new(false, false, sizeof(BtXYZ));
        bt_tracer_station(&tracer, g_array_index(places, double, i), runs);
        for (size_t k = 0; k < runs->len; k++)
            g_array_append_vals(points, g_array_index(runs, BtTrace, k).points,
                                (guint)g_array_index(runs, BtTrace, k).n);
        BtTrace section = {BT_TRACE_STATION, BT_NO_ID, g_array_index(places, double, i),
                           .n = points->len};
        section.points = (BtXYZ *)g_array_free(points, false);
        section.n = bt_polyline_simplify(section.points, section.n, tolerance);
        g_array_append_val(sections, section);
    }
    return sections;
}
