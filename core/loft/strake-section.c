#include "core/loft/strakes.h"
#include "core/surface/section.h"

#include <math.h>

typedef struct {
    GArray *section;
    const BtStrakes *surface;
    bool running; /* the last segment ends on the hull */
} Cutter;

static BtSegment segment_part(const BtSegment *whole, double a, double b)
{
    if (a == 0 && b == 1)
        return *whole;
    return (BtSegment){bt_poly_part(&whole->y, a, b), bt_poly_part(&whole->z, a, b),
                       bt_poly_part(&whole->y_x, a, b), bt_poly_part(&whole->z_x, a, b)};
}

static void append(Cutter *cutter, BtSegment segment)
{
    segment.first = !cutter->running;
    g_array_append_val(cutter->section, segment);
    cutter->running = true;
}

/* Lays what passes the flat of side onto it. */
static void append_within_side(Cutter *cutter, const BtSegment *segment)
{
    const double side = cutter->surface->flat_of_side;
    double t[BT_POLY_DEGREE + 2] = {0};
    const size_t n = 1 + bt_poly_crossings(&segment->y, side, cutter->surface->hair, t + 1);
    t[n] = 1;
    for (size_t k = 0; k < n; k++) {
        BtSegment part = segment_part(segment, t[k], t[k + 1]);
        if (bt_poly_value(&part.y, 0.5) > side)
            part = (BtSegment){{{side}}, part.z, {{0}}, part.z_x};
        append(cutter, part);
    }
}

/* Keeps what lies on this side of the centreline. */
static void append_within_hull(Cutter *cutter, const BtSegment *segment)
{
    const double hair = cutter->surface->hair;
    double low, high, t[BT_POLY_DEGREE + 2] = {0};
    bt_poly_range(&segment->y, &low, &high);
    const size_t n = 1 + (low < 0 && high > 0 ? bt_poly_crossings(&segment->y, 0, hair, t + 1) : 0);
    t[n] = 1;
    for (size_t k = 0; k < n; k++) {
        const BtSegment part = segment_part(segment, t[k], t[k + 1]);
        if (bt_poly_value(&part.y, 0.5) <= hair)
            cutter->running = false;
        else if (high > cutter->surface->flat_of_side + hair)
            append_within_side(cutter, &part);
        else
            append(cutter, part);
    }
}

/* Adds the bumps that cover `from`, and returns how far on from there they stay one polynomial. */
static double add_bumps(const BtSlice *slice, size_t strake, const BtPanel *panel, double from,
                        BtPoly *y)
{
    double to = panel->to;
    for (size_t k = 0; k < slice->n_bumps; k++) {
        const BtBump *bump = &slice->bumps[k];
        if (bump->strake != strake || bump->size == 0 || from >= bump->s[2])
            continue;
        const BtPiece flank = bt_bump_flank(bump, from >= bump->s[1]);
        const BtPoly part = bt_piece_part(&flank, panel->from, panel->to);
        bt_poly_add(y, from >= flank.from, &part);
        to = MIN(to, from >= flank.from ? flank.to : flank.from);
    }
    return to;
}

static void cut_strake(Cutter *cutter, const BtSlice *slice, size_t index)
{
    const BtStrakes *surface = cutter->surface;
    const BtStrake *strake = surface->strakes->pdata[index];
    const BtEdges edges = bt_slice_edges(slice, index);
    const bool forward = slice->along.x < surface->x[surface->n - 1];
    const double low_x = bt_pieces_slope(surface->guides->pdata[index], slice->along.x, forward);
    const double high_x =
        bt_pieces_slope(surface->guides->pdata[index + 1], slice->along.x, forward);
    const GArray *panels = strake->bays[slice->along.bay].panels;
    for (size_t k = 0; k < panels->len; k++) {
        const BtPanel *panel = &g_array_index(panels, BtPanel, k);
        const double a = panel->from, h = panel->to - a;
        const BtPoly fraction =
            strake->in_root ? (BtPoly){{a * a, 2 * a * h, h * h}} : (BtPoly){{a, h}};
        BtSegment whole = {.z = {{edges.low}},
                           .y_x = bt_strake_panel(strake, &slice->along, panel, 1),
                           .z_x = {{low_x}}};
        bt_poly_add(&whole.z, edges.high - edges.low, &fraction);
        bt_poly_add(&whole.z_x, high_x - low_x, &fraction);
        for (double from = a, to; from < MIN(panel->to, edges.end - 1e-12); from = to) {
            whole.y = bt_strake_panel(strake, &slice->along, panel, 0);
            to = fmin(add_bumps(slice, index, panel, from, &whole.y), edges.end);
            const BtSegment part = segment_part(&whole, (from - a) / h, (to - a) / h);
            const BtYZ start = bt_segment_point(&part, 0), end = bt_segment_point(&part, 1);
            /* A strake may shrink to nothing, as at a stem head. */
            if (fabs(end.y - start.y) + fabs(end.z - start.z) > surface->hair)
                append_within_hull(cutter, &part);
        }
    }
}

void bt_strakes_section(const BtStrakes *surface, double x, GArray *section)
{
    g_auto(BtSlice) slice = bt_slice(surface, x);
    Cutter cutter = {section, surface, false};
    for (size_t k = 0; k < surface->strakes->len; k++)
        cut_strake(&cutter, &slice, k);
}
