#include "core/surface/section.h"

#include "core/surface/surface-private.h"

/* Where the surface faces straight ahead, a point moves without limit as x changes. Its rate is
 * held to this many metres a metre. */
static const double STEEPEST = 50;

BtSection *bt_section_new_empty(const BtSurface *surface, double x)
{
    BtSection *section = g_new(BtSection, 1);
    *section = (BtSection){x, g_array_sized_new(false, false, sizeof(BtSegment), 32), {surface}};
    return section;
}

void bt_section_free(BtSection *section)
{
    if (!section)
        return;
    g_array_unref(section->segments);
    bt_cut_clear(&section->cut);
    g_free(section);
}

/* A bottom or deck that rises with x as the shell's edge does, at t on `edge`. */
static void add_closure(BtSection *section, BtSegmentKind kind, BtYZ from, BtYZ to,
                        const BtSegment *edge, double t)
{
    if (fabs(to.y - from.y) + fabs(to.z - from.z) <= 1e3 * section->cut.surface->rounding)
        return;
    BtSegment closure = bt_straight_segment(from, to);
    closure.kind = kind;
    closure.z_x.c[0] = bt_poly_value(&edge->z_x, t);
    g_array_append_val(section->segments, closure);
}

void bt_section_add_run(BtSection *section, const BtSegment *shell, size_t n, bool paired)
{
    const size_t first = section->segments->len;
    const BtYZ start = bt_segment_point(shell, 0), end = bt_segment_point(&shell[n - 1], 1);
    /* A section through the very tip of a bulb beside the centreplane is a loop already. */
    const bool loop =
        paired || hypot(end.y - start.y, end.z - start.z) <= 1e3 * section->cut.surface->rounding;
    if (!loop)
        add_closure(section, BT_SEGMENT_BOTTOM, (BtYZ){0, start.z}, start, shell, 0);
    g_array_append_vals(section->segments, shell, (guint)n);
    add_closure(section, BT_SEGMENT_DECK, end, loop ? start : (BtYZ){0, end.z}, &shell[n - 1], 1);
    for (size_t k = first; k < section->segments->len; k++)
        g_array_index(section->segments, BtSegment, k).first = k == first;
}

static BtYZ rate_with_x(const BtSurfacePoint *point)
{
    const BtXYZ along = point->rate[BT_U];
    const double run = fmax(fabs(along.x), bt_xyz_length(along) / STEEPEST);
    return run > 0 ? (BtYZ){along.y / run, along.z / run} : (BtYZ){0, 0};
}

/* Appends an arc as segments, split where z turns back. */
static void add_arc(GArray *shell, const BtCut *cut, const BtArc *arc)
{
    BtPoly cubics[3];
    bt_arc_cubics(cut, arc, cubics);
    const BtYZ start = rate_with_x(&arc->ends[0]), end = rate_with_x(&arc->ends[1]);
    const BtSegment whole = {cubics[1],
                             cubics[2],
                             {{start.y, end.y - start.y}},
                             {{start.z, end.z - start.z}},
                             arc->first,
                             .arc = arc,
                             .arc_t = {0, 1}};
    const BtPoly rise = {{whole.z.c[1], 2 * whole.z.c[2], 3 * whole.z.c[3]}};
    double t[BT_POLY_DEGREE + 2] = {0};
    const size_t n = 1 + bt_poly_crossings(&rise, 0, cut->surface->rounding, t + 1);
    t[n] = 1;
    if (n == 1)
        g_array_append_val(shell, whole);
    for (size_t k = 0; n > 1 && k < n; k++) {
        const double a = t[k], b = t[k + 1];
        const BtSegment part = {bt_poly_part(&whole.y, a, b),
                                bt_poly_part(&whole.z, a, b),
                                bt_poly_part(&whole.y_x, a, b),
                                bt_poly_part(&whole.z_x, a, b),
                                whole.first && k == 0,
                                .arc = arc,
                                .arc_t = {a, b}};
        g_array_append_val(shell, part);
    }
}

BtSection *bt_section_of_body(const BtSurface *surface, size_t body, double x)
{
    BtSection *section = bt_section_new_empty(surface, x);
    if (!bt_surface_spans(surface, x))
        return section;
    g_autoptr(GArray) shell = g_array_sized_new(false, false, sizeof(BtSegment), 32);
    const BtCut cut = bt_cut(surface, body, bt_station_plane(x));
    section->cut = cut;
    for (size_t k = 0; k < cut.arcs->len; k++)
        add_arc(shell, &section->cut, bt_cut_arc(&section->cut, k));
    const BtSegment *all = (const BtSegment *)shell->data;
    for (size_t first = 0, k = 1; k <= shell->len; k++)
        if (k == shell->len || all[k].first) {
            const size_t own = all[first].arc->from.body;
            bt_section_add_run(section, all + first, k - first,
                               bt_surface_body(surface, own)->paired);
            BtSegment *top =
                &g_array_index(section->segments, BtSegment, section->segments->len - 1);
            if (top->kind == BT_SEGMENT_DECK && bt_surface_body(surface, own)->appendage)
                top->kind = BT_SEGMENT_BOTTOM;
            first = k;
        }
    return section;
}

BtSection *bt_section_new(const BtSurface *surface, double x)
{
    return bt_section_of_body(surface, BT_ALL_BODIES, x);
}

static double on_arc(const BtSegment *segment, double t)
{
    return segment->arc_t[0] + t * (segment->arc_t[1] - segment->arc_t[0]);
}

BtYZ bt_section_point(const BtSection *section, const BtSegment *segment, double t)
{
    if (!segment->arc)
        return bt_segment_point(segment, t);
    const BtXYZ at = bt_arc_point(&section->cut, segment->arc, on_arc(segment, t), NULL).at;
    return (BtYZ){at.y, at.z};
}

double bt_segment_at_height(const BtSegment *segment, double z)
{
    const double *c = segment->z.c, total = c[1] + c[2] + c[3];
    const double share = total != 0 ? (z - c[0]) / total : 1;
    if (share <= 0 || share >= 1)
        return share >= 1;
    /* From the parabola with the same ends and first slope, by Newton's method. */
    const double a = CLAMP(c[1] / total, 0, 2); /* share = a t + (1 - a) t^2 */
    double t = 2 * share / (a + sqrt(a * a + 4 * (1 - a) * share)), low = 0, high = 1;
    for (int step = 0; step < 50; step++) {
        const double excess = bt_poly_value(&segment->z, t) - z;
        if (fabs(excess) <= 1e-13 * fabs(total) + 4e-16 * fabs(z))
            break;
        if (excess * total < 0)
            low = t;
        else
            high = t;
        t -= excess / bt_poly_slope(&segment->z, t);
        if (!(t > low && t < high))
            t = (low + high) / 2;
    }
    return t;
}

bool bt_section_heights(const BtSection *section, double z[2])
{
    z[0] = INFINITY;
    z[1] = -INFINITY;
    for (size_t k = 0; k < 2 * (size_t)section->segments->len; k++) {
        const double at = bt_segment_point(bt_segment(section, k / 2), (double)(k % 2)).z;
        z[0] = MIN(z[0], at);
        z[1] = MAX(z[1], at);
    }
    return section->segments->len > 0;
}

/* Moves a crossing of a segment with a plane, at t, onto the surface itself. */
static BtYZ exact_crossing(const BtSection *section, const BtSegment *segment, BtPlane plane,
                           double t, double before, double after)
{
    const double exact = segment->arc
                             ? bt_arc_crossing(&section->cut, segment->arc, plane,
                                               on_arc(segment, before), on_arc(segment, after))
                             : NAN;
    if (isnan(exact))
        return bt_section_point(section, segment, t);
    const BtXYZ at = bt_arc_point(&section->cut, segment->arc, exact, NULL).at;
    return (BtYZ){at.y, at.z};
}

double bt_section_half_breadth(const BtSection *section, double z)
{
    const double rounding = section->cut.surface->rounding;
    double widest = 0;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        const BtYZ a = bt_segment_point(segment, 0), b = bt_segment_point(segment, 1);
        const bool at_a = fabs(a.z - z) <= rounding, at_b = fabs(b.z - z) <= rounding;
        if (at_a || at_b)
            widest = fmax(widest, fmax(at_a ? a.y : 0, at_b ? b.y : 0));
        else if ((a.z < z) != (b.z < z))
            widest = fmax(widest, exact_crossing(section, segment, bt_waterplane(z, 0),
                                                 bt_segment_at_height(segment, z), 0, 1)
                                      .y);
    }
    return widest > rounding ? widest : NAN;
}

double bt_surface_half_breadth(const BtSurface *surface, double x, double z)
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    return bt_section_half_breadth(section, z);
}

static int compare_crossings(const void *first, const void *second)
{
    const BtCrossing *a = first, *b = second;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

GArray *bt_section_crossings(const BtSection *section, BtYZ origin, BtYZ direction)
{
    const BtPlane plane = {{0, direction.z, -direction.y},
                           direction.z * origin.y - direction.y * origin.z};
    GArray *crossings = g_array_new(false, false, sizeof(BtCrossing));
    bool above = false;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        BtPoly height = {{-plane.distance}};
        bt_poly_add(&height, plane.normal.y, &segment->y);
        bt_poly_add(&height, plane.normal.z, &segment->z);
        if (segment->first)
            above = height.c[0] > 0;
        double t[BT_POLY_DEGREE + 3] = {0};
        size_t n = bt_poly_crossings(&height, 0, 0, t + 1);
        /* A crossing exactly on a join is counted once, by the side that each end is on. */
        const bool ends_above = bt_poly_value(&height, 1) > 0;
        if ((n % 2 == 1) != (above != ends_above))
            t[++n] = fabs(height.c[0]) > fabs(bt_poly_value(&height, 1));
        above = ends_above;
        for (size_t i = 1; i <= n; i++) {
            const BtYZ at =
                exact_crossing(section, segment, plane, t[i], i > 1 ? (t[i - 1] + t[i]) / 2 : 0,
                               i < n ? (t[i] + t[i + 1]) / 2 : 1);
            const BtCrossing crossing = {
                (at.y - origin.y) * direction.y + (at.z - origin.z) * direction.z, segment->kind};
            g_array_append_val(crossings, crossing);
        }
    }
    g_array_sort(crossings, compare_crossings);
    return crossings;
}
