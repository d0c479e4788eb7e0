#include "core/lines/inset.h"

#include "core/math/polyline.h"
#include "core/surface/waterline.h"

/* How far, in metres, the chords of an inner section may be from it: under what a loft book shows.
 */
static const double CHORD_ERROR = 1e-5;

/* Limits on the searches, which usually stop sooner, at CHORD_ERROR. */
enum { NEWTON_STEPS = 8, BISECTIONS = 26 };

typedef struct {
    const BtCut *cut;
    const BtArc *arc;
    double thickness;
} InnerArc;

/* The point of the inner surface that has the same v as the arc at t, and lies in the same station
 * plane. Newton's method finds its u, since going in along the normal also changes x. */
static BtXYZ on_inner_arc(double t, const void *data)
{
    const InnerArc *inner = data;
    const BtSurface *surface = inner->cut->surface;
    const double x = inner->cut->plane.distance;
    BtLocation location;
    BtSurfacePoint outer = bt_arc_point(inner->cut, inner->arc, t, &location);
    for (int step = 0;; step++) {
        const BtXYZ at =
            bt_xyz_along(outer.at, -inner->thickness, bt_surface_normal(surface, &location));
        const BtXYZ along = outer.rate[BT_U];
        const double du = (x - at.x) / fmax(along.x, 0.05 * bt_xyz_length(along));
        if (!isfinite(du))
            return at;
        const BtLocation next =
            bt_surface_locate(surface, location.body, location.uv[BT_U] + du, 0);
        if (fabs(x - at.x) < CHORD_ERROR || next.uv[BT_U] == location.uv[BT_U] ||
            step == NEWTON_STEPS) {
            const BtXYZ there = bt_xyz_along(at, du, along);
            return (BtXYZ){x, there.y, there.z};
        }
        location.uv[BT_U] = next.uv[BT_U];
        location.cell[BT_U] = next.cell[BT_U];
        outer = bt_surface_point(surface, &location);
    }
}

static BtXYZ *point_of(const GArray *points, size_t k)
{
    return &g_array_index(points, BtXYZ, k);
}

/* The share of the way from a[0] to a[1] at which that crosses b[0] to b[1]; NAN if it does not. */
static double chords_cross(const BtXYZ *a, const BtXYZ *b)
{
    const BtXYZ p = bt_xyz_minus(a[1], a[0]), q = bt_xyz_minus(b[1], b[0]);
    const BtXYZ gap = bt_xyz_minus(b[0], a[0]);
    const double area = p.y * q.z - p.z * q.y;
    const double s = gap.y * q.z - gap.z * q.y, t = gap.y * p.z - gap.z * p.y;
    const bool crosses = area > 0 ? s >= 0 && s <= area && t >= 0 && t <= area
                                  : s <= 0 && s >= area && t <= 0 && t >= area;
    return crosses && area != 0 ? s / area : NAN;
}

/* Where the shell bends more tightly than the thickness, the inner curve makes a loop. Cutting that
 * off leaves a mitre. */
static void remove_loops(GArray *points)
{
    for (guint i = 0; i + 3 < points->len; i++)
        for (guint j = points->len - 2; j > i + 1; j--) {
            const double share = chords_cross(point_of(points, i), point_of(points, j));
            if (isnan(share))
                continue;
            BtXYZ *a = point_of(points, i);
            a[1] = bt_xyz_along(a[0], share, bt_xyz_minus(a[1], a[0]));
            g_array_remove_range(points, i + 2, j - i - 1);
            break;
        }
}

static void reverse(GArray *points)
{
    for (size_t k = 0; k < points->len / 2; k++) {
        const BtXYZ kept = *point_of(points, k);
        *point_of(points, k) = *point_of(points, points->len - 1 - k);
        *point_of(points, points->len - 1 - k) = kept;
    }
}

/* Shortens or lengthens the last chords of a rising side to end at the deck's height. */
static void end_at_deck(GArray *points, double z)
{
    while (points->len > 2 && point_of(points, points->len - 2)->z >= z)
        g_array_set_size(points, points->len - 1);
    BtXYZ *last = point_of(points, points->len - 1);
    const BtXYZ chord = bt_xyz_minus(last[0], last[-1]);
    if (chord.z > 0.1 * bt_xyz_length(chord))
        *last = bt_xyz_along(*last, (z - last->z) / chord.z, chord);
}

/* The inner curve of the run of arcs from `first` to `last`. It may cross the centreline. */
static GArray *inner_curve(const BtCut *cut, size_t first, size_t last, double thickness)
{
    const BtSurfacePoint *start = &bt_cut_arc(cut, first)->ends[0];
    const BtXYZ end = bt_cut_arc(cut, last)->ends[1].at;
    const bool paired = bt_surface_body(cut->surface, bt_cut_arc(cut, first)->from.body)->paired;
    GArray *points = bt_polyline_new();
    if (!paired && start->at.y > CHORD_ERROR) {
        const BtXYZ along = start->rate[BT_U];
        const double z = start->at.z + thickness * hypot(1, along.z / along.x);
        g_array_append_vals(points, (BtXYZ[]){{end.x, 0, z}, {end.x, start->at.y, z}}, 2);
    }
    for (size_t k = first; k <= last; k++) {
        const InnerArc inner = {cut, bt_cut_arc(cut, k), thickness};
        const BtXYZ at = on_inner_arc(0, &inner);
        if (points->len == 0 ||
            bt_xyz_distance(at, *point_of(points, points->len - 1)) > CHORD_ERROR)
            g_array_append_val(points, at);
        bt_polyline_follow(points, on_inner_arc, &inner, 0, 1, 2, CHORD_ERROR);
    }
    remove_loops(points);
    if (end.y > CHORD_ERROR)
        end_at_deck(points, end.z);
    if (paired) {
        reverse(points);
        end_at_deck(points, start->at.z);
        reverse(points);
    }
    return points;
}

/* Adds the chords in `shell` as a run, and empties it. A run that goes round backwards is where the
 * hull is thinner than its two shells. */
static void end_run(BtSection *section, GArray *shell, bool paired)
{
    double area = 0;
    for (size_t k = 0; k < shell->len; k++) {
        const BtSegment *chord = &g_array_index(shell, BtSegment, k);
        area += bt_segment_point(chord, 0.5).y * chord->z.c[1];
    }
    if (area > 0)
        bt_section_add_run(section, (const BtSegment *)shell->data, shell->len, paired);
    g_array_set_size(shell, 0);
}

/* Adds the parts of a curve that are on the starboard side. */
static void add_runs(BtSection *section, const GArray *points, bool paired)
{
    g_autoptr(GArray) shell = g_array_new(false, false, sizeof(BtSegment));
    for (size_t k = 0; k + 1 < points->len; k++) {
        const BtXYZ *p = point_of(points, k);
        if (p[0].y <= 0 && p[1].y <= 0)
            continue;
        BtYZ ends[2] = {{p[0].y, p[0].z}, {p[1].y, p[1].z}};
        if (p[0].y < 0 || p[1].y < 0)
            ends[p[1].y < 0] = (BtYZ){0, p[0].z + (p[1].z - p[0].z) * p[0].y / (p[0].y - p[1].y)};
        g_array_append_vals(shell, (BtSegment[]){bt_straight_segment(ends[0], ends[1])}, 1);
        if (p[1].y <= 0)
            end_run(section, shell, paired);
    }
    end_run(section, shell, paired);
}

BtSection *bt_inset_section(BtInset inset, double x)
{
    if (inset.thickness == 0)
        return bt_section_new(inset.surface, x);
    BtSection *section = bt_section_new_empty(inset.surface, x);
    g_auto(BtCut) cut = bt_cut(inset.surface, BT_ALL_BODIES, bt_station_plane(x));
    for (size_t first = 0, k = 0; k < cut.arcs->len; k++)
        if (bt_cut_ends_run(&cut, k)) {
            g_autoptr(GArray) points = inner_curve(&cut, first, k, inset.thickness);
            add_runs(section, points,
                     bt_surface_body(inset.surface, bt_cut_arc(&cut, k)->from.body)->paired);
            first = k + 1;
        }
    return section;
}

static bool has_hull(BtInset inset, double x, double z)
{
    g_autoptr(BtSection) section = bt_inset_section(inset, x);
    return bt_section_half_breadth(section, z) > 0;
}

/* The x at which the inner waterline ends, or NAN. It is sought from `outer`, the end of the outer
 * waterline, towards `limit`: by steps that double, and then by bisection. */
static double move_in(BtInset inset, double z, double outer, double limit)
{
    double outside = outer, inside = outer;
    for (double step = inset.thickness; !has_hull(inset, inside, z); step *= 2) {
        if (inside == limit)
            return NAN;
        outside = inside;
        inside = fabs(limit - outer) > step ? outer + copysign(step, limit - outer) : limit;
    }
    for (int k = 0; k < BISECTIONS && fabs(inside - outside) > CHORD_ERROR; k++) {
        const double middle = (inside + outside) / 2;
        if (has_hull(inset, middle, z))
            inside = middle;
        else
            outside = middle;
    }
    return inside;
}

bool bt_inset_endings(BtInset inset, double z, double x[2])
{
    BtXYZ outer[2];
    if (!bt_waterline_extent(inset.surface, z, 0, outer))
        return false;
    for (size_t side = 0; side < 2; side++)
        x[side] =
            inset.thickness > 0 ? move_in(inset, z, outer[side].x, outer[!side].x) : outer[side].x;
    return !isnan(x[BT_AFT] + x[BT_FORE]);
}

bool bt_inset_named(BtInset inset, const BtSection *section, BtId line, BtYZ *at)
{
    const BtNamedCurve *curve = bt_surface_curve(inset.surface, line);
    if (!curve || section->x < curve->from || section->x > curve->to)
        return false;
    *at = bt_surface_curve_point(inset.surface, curve, section->x);
    double range[2];
    if (inset.thickness == 0 || !bt_section_heights(section, range))
        return inset.thickness == 0;
    /* A sheer keeps its height. Any other line goes to the nearest point, as a mitre does. */
    const bool sheer = at->z >= range[1] - 1e-3 * inset.thickness;
    const BtXYZ outer = {0, at->y, at->z};
    double least = INFINITY;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *chord = bt_segment(section, k);
        const BtYZ a = bt_segment_point(chord, 0), b = bt_segment_point(chord, 1);
        const BtXYZ near = bt_nearest_on_chord(outer, (BtXYZ){0, a.y, a.z}, (BtXYZ){0, b.y, b.z});
        if ((!sheer || chord->kind == BT_SEGMENT_DECK) && bt_xyz_distance(near, outer) < least) {
            least = bt_xyz_distance(near, outer);
            *at = (BtYZ){near.y, near.z};
        }
    }
    if (isinf(least))
        *at = (BtYZ){0, range[1]};
    return true;
}

size_t bt_buttock_heights(const BtSection *section, double y, double z[BT_MAX_CROSSINGS])
{
    const BtYZ foot = {-bt_buttock_plane(section->cut.surface, y).distance, 0};
    g_autoptr(GArray) crossings = bt_section_crossings(section, foot, (BtYZ){0, 1});
    const BtCrossing *all = (const BtCrossing *)crossings->data;
    size_t n = crossings->len;
    if (n > 0 && all[n - 1].kind == BT_SEGMENT_DECK)
        n--;
    for (size_t k = 0; k < MIN(n, BT_MAX_CROSSINGS); k++)
        z[k] = all[k].distance;
    return MIN(n, BT_MAX_CROSSINGS);
}

double bt_diagonal_distance(const BtSection *section, BtDiagonal diagonal)
{
    const double angle = diagonal.angle * G_PI / 180;
    g_autoptr(GArray) crossings =
        bt_section_crossings(section, (BtYZ){0, diagonal.z}, (BtYZ){cos(angle), -sin(angle)});
    const double last =
        crossings->len > 0 ? g_array_index(crossings, BtCrossing, crossings->len - 1).distance : 0;
    return last > 1e3 * bt_surface_rounding(section->cut.surface) ? last : NAN;
}
