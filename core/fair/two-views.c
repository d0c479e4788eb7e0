#include "core/fair/two-views.h"

#include "core/base/language.h"
#include "core/hull/size.h"
#include "core/math/polyline.h"

#include <math.h>

/* A section may leave the chord between two of its points by this share of the chord, and by
 * BULGE_FACTOR times as much as either point leaves the chord of its own neighbours. So a wrong
 * half-breadth is not blamed on a height. At an end it may turn a square corner. */
static const double CHORD_SHARE = 0.03, BULGE_FACTOR = 1.5, END_SHARE = 0.5;

/* As a share of the half-breadth. */
static const double LEAST_GAP = 0.01;

enum { LEAST_WATERLINES = 3 };

/* A station as its half-breadths give it, from the keel up. */
typedef struct {
    BtXYZ *points;
    size_t n;
} Section;

/* How far the section may leave the chord that ends at point k. */
static double allowance(const Section *s, size_t k)
{
    const BtXYZ *p = &s->points[k];
    const double chord = bt_xyz_distance(p[-1], p[0]);
    const double before =
        k > 1 ? BULGE_FACTOR * bt_distance_to_chord(p[-1], p[-2], p[0]) : END_SHARE * chord;
    const double after =
        k + 1 < s->n ? BULGE_FACTOR * bt_distance_to_chord(p[0], p[-1], p[1]) : before;
    return CHORD_SHARE * chord + MAX(before, after);
}

/* The distance from the section, or 0 if the point may be on it. */
static double gap_to(const Section *s, BtYZ at, double breadth)
{
    const BtXYZ p = {0, at.y, at.z}, *top = &s->points[s->n - 1];
    const double reach = top->z - top[-1].z;
    /* The half-breadths say nothing of the bottom below them, or of the side just above them. */
    if ((at.z <= s->points->z && at.y < s->points->y + LEAST_GAP * breadth) ||
        (at.z > top->z && at.z < top->z + 3 * reach))
        return 0;
    double least = INFINITY;
    for (size_t k = 1; k < s->n; k++) {
        const double distance = bt_distance_to_chord(p, s->points[k - 1], s->points[k]);
        const bool is_level_with = at.z >= s->points[k - 1].z && at.z <= s->points[k].z;
        const bool may_bulge = is_level_with || (k == 1 && at.z < s->points->z);
        if (distance < (may_bulge ? allowance(s, k) : 0) + LEAST_GAP * breadth)
            return 0;
        least = MIN(least, distance);
    }
    return least;
}

/* The height at which the chord that ends at point k reaches y, bent to suit the points on either
 * side where those run the same way. */
static double height_at(const Section *s, size_t k, double y)
{
    const BtXYZ *p = &s->points[k], a = p[-1], b = p[0];
    const double slope = (b.z - a.z) / (b.y - a.y);
    double bends[2] = {NAN, NAN};
    if (k > 1 && (a.y - p[-2].y) * (b.y - a.y) > 0)
        bends[0] = (slope - (a.z - p[-2].z) / (a.y - p[-2].y)) / (b.y - p[-2].y);
    if (k + 1 < s->n && (p[1].y - b.y) * (b.y - a.y) > 0)
        bends[1] = ((p[1].z - b.z) / (p[1].y - b.y) - slope) / (p[1].y - a.y);
    const double bend =
        bends[0] * bends[1] > 0 ? 2 * bends[0] * bends[1] / (bends[0] + bends[1]) : 0;
    return CLAMP(a.z + (y - a.y) * (slope + bend * (y - b.y)), a.z, b.z);
}

/* The nearest height at which the section crosses the point's buttock, and for which the table has
 * no other number; NAN if there is none. */
static double nearest_crossing(const Section *s, const BtPoint *point, const BtPoint *all, size_t n)
{
    const double y = point->datum.y, z = point->datum.z;
    double best = NAN;
    for (size_t k = 1; k < s->n; k++) {
        const BtXYZ a = s->points[k - 1], b = s->points[k];
        bool open = (a.y - y) * (b.y - y) <= 0 && a.y != b.y;
        for (const BtPoint *p = all; open && p < all + n; p++)
            open = p == point || p->line != point->line || p->datum.z < a.z || p->datum.z > b.z;
        if (open && !(fabs(best - z) < fabs(height_at(s, k, y) - z)))
            best = height_at(s, k, y);
    }
    return best;
}

static BtSuspect suspect_of(const BtHull *hull, const BtPoint *point, double height, double gap)
{
    BtSuspect suspect = bt_suspect_at(hull, point, BT_AXIS_Z, isnan(height) ? 0 : height);
    g_snprintf(
        suspect.reason, sizeof suspect.reason,
        isnan(height)
            ? _("heights and half-breadths disagree: %s off the section that the half-breadths "
                "give, which does not cross the buttock; accepting empties the cell")
            : _("heights and half-breadths disagree: %s off the section that the half-breadths "
                "give"),
        bt_gap_label(gap, bt_hull_particulars(hull)->notation).text);
    suspect.kind = isnan(height) ? BT_SLIP_NO_HULL : BT_SLIP_OFFSET;
    return suspect;
}

static void compare_station(const BtHull *hull, size_t i, double breadth, GArray *suspects)
{
    size_t n, n_waterlines = 0;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    g_autofree BtXYZ *given = g_new0(BtXYZ, n + 1);
    g_autofree bool *is_height = g_new0(bool, n + 1);
    Section section = {given};
    double sheer = INFINITY;
    for (size_t k = 0; k < n; k++) {
        const BtLine *line = bt_hull_find_line(hull, points[k].line, NULL);
        const bool on_waterline = line && line->kind == BT_LINE_WATERLINE;
        if (line && line->kind == BT_LINE_BUTTOCK)
            is_height[k] = line->level > 0;
        else if (!on_waterline || points[k].datum.y > 0)
            given[section.n++] = (BtXYZ){0, points[k].datum.y, points[k].datum.z};
        sheer = line && line->kind == BT_LINE_SHEER ? points[k].datum.z : sheer;
        n_waterlines += on_waterline && points[k].datum.y > 0;
    }
    for (size_t k = 0; k < n && MIN(n_waterlines, section.n) >= LEAST_WATERLINES; k++) {
        const double gap = is_height[k] ? gap_to(&section, points[k].datum, breadth) : 0;
        if (gap == 0)
            continue;
        const double height = nearest_crossing(&section, &points[k], points, n);
        /* The buttock may cross the bottom or the topsides, where there are no half-breadths. */
        if (isnan(height) &&
            (points[k].datum.y < given->y || points[k].datum.z > given[section.n - 1].z))
            continue;
        /* A height on the bulwark is not what was meant by one on the shell. */
        const bool on_bulwark = points[k].datum.z < sheer && height > sheer;
        BtSuspect suspect = suspect_of(hull, &points[k], on_bulwark ? NAN : height, gap);
        suspect.doubtful = isnan(height);
        g_array_append_val(suspects, suspect);
    }
}

void bt_compare_views(const BtHull *hull, GArray *suspects)
{
    const size_t first = bt_hull_n_waterlines(hull);
    if (first == bt_hull_n_lines(hull) || bt_hull_line(hull, first)->kind != BT_LINE_BUTTOCK)
        return;
    const double breadth = bt_typical_breadth(hull);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (bt_hull_goes_by_height(hull, i))
            compare_station(hull, i, breadth, suspects);
}
