#include "core/export/writers.h"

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

GArray *bt_joined_sections(const BtSurface *surface, size_t body, const GArray *places,
                           double tolerance)
{
    const BtTracer tracer = bt_tracer(surface, 400);
    GArray *sections = bt_traces_new();
    for (size_t i = 0; i < places->len; i++) {
        g_autoptr(GArray) runs = bt_traces_new();
        GArray *points = g_array_new(false, false, sizeof(BtXYZ));
        g_autoptr(BtSection) cut =
            bt_section_of_body(surface, body, g_array_index(places, double, i));
        bt_tracer_section(&tracer, cut, false, runs);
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
