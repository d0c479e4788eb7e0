#include "core/lines/diagonal.h"

#include "core/base/error.h"
#include "core/base/number.h"

/* Of the tracer. */
enum { FINENESS = 300 };

bool bt_diagonals_parse(const char *text, BtUnit unit, GArray *diagonals, GError **error)
{
    g_auto(GStrv) each = g_strsplit(text, ",", -1);
    for (char **one = each; *one; one++) {
        g_auto(GStrv) parts = g_strsplit(*one, ":", -1);
        BtDiagonal d;
        if (g_strv_length(parts) != 2 || !bt_length_parse(parts[0], unit, &d.z, NULL) ||
            !bt_number_parse(parts[1], &d.angle) || d.angle <= 0 || d.angle >= 90)
            return bt_fail(error, BT_ERROR_INVALID,
                           "write a diagonal as its height on the centreline and an angle from 0 "
                           "to 90, as in 7:45, not '%s'",
                           *one);
        g_array_append_val(diagonals, d);
    }
    return true;
}

double bt_expand_diagonals(const BtSurface *surface, const GArray *diagonals, double side,
                           GArray *traces)
{
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    double greatest = 0;
    for (guint k = 0; k < diagonals->len; k++) {
        const BtDiagonal diagonal = g_array_index(diagonals, BtDiagonal, k);
        const size_t first = traces->len;
        bt_tracer_diagonal(&tracer, diagonal.z, diagonal.angle, traces);
        for (size_t i = first; i < traces->len; i++) {
            BtTrace *trace = &g_array_index(traces, BtTrace, i);
            trace->id = k + 1;
            for (BtXYZ *p = trace->points; p < trace->points + trace->n; p++) {
                *p = (BtXYZ){p->x, side * hypot(p->y, p->z - diagonal.z), diagonal.z};
                greatest = fmax(greatest, side * p->y);
            }
        }
    }
    return greatest;
}
