#include "core/fair/panels.h"

#include "core/lines/spacing.h"
#include "core/math/polyline.h"
#include "core/math/rulings.h"
#include "core/surface/section.h"

/* A section of the panel is taken as this many chords, and an edge as a spline of this many spans.
 */
enum { CHORDS = 32, EDGE_POINTS = 96 };

/* A station gets a point at each of this many equal steps across the panel, unless it has one
 * within most of a step. */
enum { STEPS = 4 };

/* As a share of the half-breadth: a smaller bulge or move is not worth making. */
static const double LEAST_BULGE = 1e-4;

void bt_remove_derived_points(BtHull *hull)
{
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        bt_hull_points(hull, i, &n);
        for (size_t k = n; k-- > 0;) {
            const BtPoint *point = &bt_hull_points(hull, i, &n)[k];
            if (point->marks & BT_MARK_DERIVED && !(point->marks & BT_MARK_LOCKED))
                bt_hull_remove(hull, point->id);
        }
    }
}

void bt_keep_derived_ids(BtHull *hull, const BtHull *earlier)
{
    for (size_t i = 0, n, m; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *old = bt_hull_points(earlier, i, &m);
        bt_hull_points(hull, i, &n);
        for (size_t k = 0; n == m && k < n; k++) {
            BtPoint point = bt_hull_points(hull, i, &n)[k];
            if (!(point.marks & old[k].marks & BT_MARK_DERIVED) || point.id == old[k].id ||
                point.at.y != old[k].at.y || point.at.z != old[k].at.z)
                continue;
            bt_hull_remove(hull, point.id);
            point.id = old[k].id;
            bt_hull_add_point(hull, &point, NULL);
        }
    }
}

/* The point of a section's shell at height z, or at its foot or its top if it does not get there.
 */
static BtYZ at_level(const BtSection *section, double z)
{
    const BtSegment *last = NULL;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        if (segment->kind != BT_SEGMENT_SHELL)
            continue;
        last = segment;
        if (bt_segment_point(segment, 1).z >= z)
            break;
    }
    return last ? bt_section_point(section, last, bt_segment_at_height(last, z)) : (BtYZ){NAN, NAN};
}

/* Appends points of the lower and upper edges of a region, where it has hull. */
static void trace_region(const BtSurface *surface, const BtRegion *region, GArray *const edges[2])
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double margin = (region->x[1] - region->x[0]) / 4;
    const double from = MAX(region->x[0] - margin, bounds.x_min),
                 to = MIN(region->x[1] + margin, bounds.x_max);
    for (int k = 0; from < to && k <= EDGE_POINTS; k++) {
        g_autoptr(BtSection) section =
            bt_section_new(surface, from + (to - from) * k / EDGE_POINTS);
        const BtYZ low = at_level(section, region->z[0]), high = at_level(section, region->z[1]);
        if (low.z < high.z) {
            g_array_append_vals(edges[0], &(BtXYZ){section->x, low.y, low.z}, 1);
            g_array_append_vals(edges[1], &(BtXYZ){section->x, high.y, high.z}, 1);
        }
    }
}

static BtRulings *rulings_of(const BtSurface *surface, const BtRule *rule)
{
    g_autoptr(GArray) first = bt_polyline_new();
    g_autoptr(GArray) second = bt_polyline_new();
    if (!rule->other_edge)
        trace_region(surface, &rule->region, (GArray *[]){first, second});
    for (size_t edge = 0; rule->other_edge && edge < 2; edge++) {
        const BtNamedCurve *curve =
            bt_surface_curve(surface, edge ? rule->other_edge : rule->track.id);
        for (int k = 0; curve && k <= EDGE_POINTS; k++) {
            const double x = curve->from + (curve->to - curve->from) * k / EDGE_POINTS;
            const BtYZ at = bt_surface_curve_point(surface, curve, x);
            g_array_append_vals(edge ? second : first, &(BtXYZ){x, at.y, at.z}, 1);
        }
    }
    return bt_rulings_new(first, second);
}

/* The part of one station that is in the panel. */
typedef struct {
    const BtPoint *from, *to; /* its points, less those on its edges, are from..to - 1 */
    bool reversed;            /* the rule's first edge is its last in girth order */
    double share;             /* of the way to the rulings that it is moved */
    BtXYZ curve[CHORDS + 1];  /* where it should run, in girth order */
    double bulge;
} Strip;

static bool find_points(const BtHull *hull, size_t station, const BtRule *rule, Strip *strip)
{
    size_t n, found = 0;
    const BtPoint *points = bt_hull_points(hull, station, &n), *edges[2];
    if (!rule->other_edge) {
        points = n > 1 ? bt_hull_body_points(hull, station, points[n - 1].body, &n) : points;
        if (n < 2)
            return false;
        for (strip->from = points + 1;
             strip->from + 1 < points + n && strip->from->at.z <= rule->region.z[0];)
            strip->from++;
        for (strip->to = strip->from;
             strip->to + 1 < points + n && strip->to->at.z < rule->region.z[1];)
            strip->to++;
        strip->reversed = false;
        return true;
    }
    for (const BtPoint *p = points; p < points + n && found < 2; p++)
        if (p->line == rule->track.id || p->line == rule->other_edge)
            edges[found++] = p;
    if (found < 2 || edges[0]->body != edges[1]->body)
        return false;
    *strip = (Strip){edges[0] + 1, edges[1], edges[0]->line != rule->track.id};
    return true;
}

/* 1 if the region reaches into a bay beside the station, and less on the next two, to blend it in.
 */
static double share_at(const BtHull *hull, size_t station, const BtRegion *region)
{
    static const double SHARES[] = {1, 0.75, 0.25};
    for (size_t far = 1; far <= G_N_ELEMENTS(SHARES); far++)
        if (bt_hull_station(hull, station - MIN(far, station))->x < region->x[1] &&
            bt_hull_station(hull, MIN(station + far, bt_hull_n_stations(hull) - 1))->x >
                region->x[0])
            return SHARES[far - 1];
    return 0;
}

static bool find_strip(const BtHull *hull, size_t station, const BtRule *rule,
                       const BtRulings *rulings, Strip *strip)
{
    const double x = bt_hull_station(hull, station)->x;
    double range[2];
    bt_rulings_range(rulings, range);
    const double slack = 1e-9 * (range[1] - range[0]);
    if (x < range[0] - slack || x > range[1] + slack || !find_points(hull, station, rule, strip))
        return false;
    strip->share = share_at(hull, station, &rule->region);
    if (strip->share == 0)
        return false;
    for (size_t k = 0; k <= CHORDS; k++) {
        const double share = (double)k / CHORDS;
        const BtYZ at = bt_rulings_point(rulings, x, strip->reversed ? 1 - share : share);
        strip->curve[k] = (BtXYZ){x, MAX(at.y, 0), at.z};
    }
    strip->bulge = 0;
    for (const BtXYZ *p = strip->curve; p < strip->curve + CHORDS; p++)
        strip->bulge = MAX(
            strip->bulge,
            bt_xyz_distance(*p, bt_nearest_on_chord(*p, strip->curve[0], strip->curve[CHORDS])));
    return true;
}

/* The nearest point of the strip's curve that the point's line lets it move to. Writes its share of
 * the way across. */
static BtYZ place_on(const BtHull *hull, const Strip *strip, const BtPoint *point, double *share)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    const BtXYZ from = {strip->curve->x, point->at.y, point->at.z};
    BtXYZ best = from;
    double least = INFINITY;
    *share = 0;
    for (size_t k = 0; k < CHORDS; k++) {
        const BtXYZ a = strip->curve[k], chord = bt_xyz_minus(strip->curve[k + 1], a);
        BtXYZ at = bt_nearest_on_chord(from, a, strip->curve[k + 1]);
        if (line && !bt_line_is_named(line)) {
            const double t = line->kind == BT_LINE_WATERLINE ? (from.z - a.z) / chord.z
                                                             : (from.y - a.y) / chord.y;
            if (!(t >= 0 && t <= 1))
                continue;
            at = bt_xyz_along(a, t, chord);
        }
        if (bt_xyz_distance(at, from) < least) {
            least = bt_xyz_distance(at, from);
            best = at;
            *share = ((double)k + 0.5) / CHORDS;
        }
    }
    return (BtYZ){best.y, best.z};
}

/* A point of the station as it will be. */
typedef struct {
    BtPoint point; /* with no id if it is new */
    double place;  /* ascends round the girth; from 0 to 1 across the panel */
} Planned;

static int compare_places(const void *a, const void *b)
{
    const double p = ((const Planned *)a)->place, q = ((const Planned *)b)->place;
    return (p > q) - (p < q);
}

static BtYZ rounded(BtBounds bounds, BtYZ at)
{
    return (BtYZ){bt_round_offset(bounds, at.y), bt_round_offset(bounds, at.z)};
}

/* Appends the derived points that the strip needs beside those in `plan`. */
static void plan_derived(const Strip *strip, BtBounds bounds, GArray *plan)
{
    const size_t n = plan->len;
    const bool wide = bt_xyz_distance(strip->curve[0], strip->curve[CHORDS]) > 0.02 * bounds.y_max;
    for (size_t step = 1; wide && step < STEPS; step++) {
        const double share = (double)step / STEPS;
        bool needed = true;
        for (size_t k = 0; k < n; k++)
            needed &= fabs(g_array_index(plan, Planned, k).place - share) > 0.6 / STEPS;
        const BtXYZ goal = strip->curve[step * CHORDS / STEPS];
        const BtXYZ straight = bt_nearest_on_chord(goal, strip->curve[0], strip->curve[CHORDS]);
        const BtXYZ on = bt_xyz_along(straight, strip->share, bt_xyz_minus(goal, straight));
        const BtYZ at = rounded(bounds, (BtYZ){on.y, on.z});
        const Planned derived = {
            {BT_NO_ID, strip->to->station, BT_NO_ID, at, at, at, BT_MARK_DERIVED, strip->to->body},
            share};
        if (needed)
            g_array_append_val(plan, derived);
    }
}

/* A new array of Planned, for all the points of the strip's station and body. Raises *needed as
 * bt_develop_panel() describes. */
static GArray *plan_station(const BtHull *hull, size_t station, const Strip *strip, BtBounds bounds,
                            GHashTable *movable, double tolerance, double *needed)
{
    size_t n;
    const BtPoint *points = bt_hull_body_points(hull, station, strip->to->body, &n);
    GArray *plan = g_array_new(false, false, sizeof(Planned));
    for (const BtPoint *p = points; p < points + n; p++) {
        Planned own = {*p, (double)(p < strip->from ? p + 1 - strip->from : p + 1 - strip->to)};
        if (p >= strip->from && p < strip->to) {
            const BtYZ goal = place_on(hull, strip, p, &own.place);
            const BtYZ at = rounded(bounds, (BtYZ){p->at.y + strip->share * (goal.y - p->at.y),
                                                   p->at.z + strip->share * (goal.z - p->at.z)});
            if (p->at.y > 0 && at.y > 0 &&
                hypot(at.y - p->at.y, at.z - p->at.z) > LEAST_BULGE * bounds.y_max) {
                const double move = g_hash_table_contains(movable, GUINT_TO_POINTER(p->id))
                                        ? hypot(at.y - p->datum.y, at.z - p->datum.z)
                                        : INFINITY;
                own.point.at = move <= tolerance ? at : p->at;
                *needed = strip->share == 1 ? MAX(*needed, move) : *needed;
            }
        }
        g_array_append_val(plan, own);
    }
    return plan;
}

static void carry_out(BtHull *hull, size_t station, GArray *plan)
{
    g_array_sort(plan, compare_places);
    g_autofree BtId *ids = g_new(BtId, plan->len);
    for (size_t k = 0; k < plan->len; k++) {
        const BtPoint *point = &g_array_index(plan, Planned, k).point;
        ids[k] = point->id ? point->id : bt_hull_add_point(hull, point, NULL);
        if (point->id)
            bt_hull_update_point(hull, point, NULL);
    }
    /* A bottom that is all but level may now dip, and so no longer go by height. */
    size_t n;
    const BtPoint *points =
        bt_hull_body_points(hull, station, g_array_index(plan, Planned, 0).point.body, &n);
    bool in_order = n == plan->len;
    for (size_t k = 0; in_order && k < n; k++)
        in_order = points[k].id == ids[k];
    if (!in_order)
        bt_hull_order_points(hull, ids, plan->len, NULL);
}

double bt_develop_panel(BtHull *hull, const BtSurface *surface, const BtRule *rule,
                        GHashTable *movable, double tolerance)
{
    g_autoptr(BtRulings) rulings = rulings_of(surface, rule);
    const BtBounds bounds = bt_surface_bounds(surface);
    Strip strip;
    double needed = 0, bulge = 0;
    for (size_t i = 0; rulings && i < bt_hull_n_stations(hull); i++)
        if (find_strip(hull, i, rule, rulings, &strip))
            bulge = MAX(bulge, strip.bulge);
    g_autoptr(BtHull) given = bt_hull_copy(hull);
    for (size_t i = 0; rulings && i < bt_hull_n_stations(hull); i++)
        if (find_strip(given, i, rule, rulings, &strip))
            g_array_unref(plan_station(given, i, &strip, bounds, movable, tolerance, &needed));
    for (size_t i = 0; rulings && i < bt_hull_n_stations(hull); i++) {
        if (!find_strip(given, i, rule, rulings, &strip) ||
            (needed > tolerance && strip.from < strip.to))
            continue;
        g_autoptr(GArray) plan =
            plan_station(given, i, &strip, bounds, movable, tolerance, &needed);
        /* Without points, the loft makes a panel exactly straight across. */
        if (bulge > LEAST_BULGE * bounds.y_max &&
            (strip.share == 1 || (rule->other_edge && strip.from == strip.to)))
            plan_derived(&strip, bounds, plan);
        carry_out(hull, i, plan);
    }
    return needed;
}

/* The distance of the section from `at`, square to the direction `along`. */
static double gap_at(const BtSection *section, BtYZ at, BtYZ along)
{
    const double length = hypot(along.y, along.z);
    g_autoptr(GArray) crossings =
        bt_section_crossings(section, at, (BtYZ){along.z / length, -along.y / length});
    double least = INFINITY;
    for (size_t k = 0; k < crossings->len; k++)
        least = MIN(least, fabs(g_array_index(crossings, BtCrossing, k).distance));
    return isinf(least) ? 0 : least;
}

BtPanelFit bt_panel_fit(const BtSurface *surface, const BtRule *rule)
{
    enum { SECTIONS = 48, ACROSS = 8 };
    g_autoptr(BtRulings) rulings = rulings_of(surface, rule);
    double range[2] = {0, 0};
    if (rulings)
        bt_rulings_range(rulings, range);
    const double from = MAX(range[0], rule->region.x[0]), to = MIN(range[1], rule->region.x[1]);
    if (!(from < to))
        return (BtPanelFit){NAN};
    BtPanelFit fit = {0};
    fit.twist = bt_rulings_twist(rulings, rule->region.x, &fit.twist_x);
    for (int i = 0; i < SECTIONS; i++) {
        const double x = from + (to - from) * (i + 0.5) / SECTIONS;
        g_autoptr(BtSection) section = bt_section_new(surface, x);
        const BtYZ a = bt_rulings_point(rulings, x, 0), b = bt_rulings_point(rulings, x, 1);
        for (int k = 1; k < ACROSS && (a.y != b.y || a.z != b.z); k++) {
            const double gap = gap_at(section, bt_rulings_point(rulings, x, (double)k / ACROSS),
                                      (BtYZ){b.y - a.y, b.z - a.z});
            fit.gap_x = gap > fit.gap ? x : fit.gap_x;
            fit.gap = MAX(fit.gap, gap);
        }
    }
    return fit;
}
