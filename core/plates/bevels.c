#include "core/plates/bevels.h"

#include "core/lines/tracer.h"
#include "core/math/polyline.h"
#include "core/plates/rake.h"
#include "core/plates/region.h"

/* In radians: a section that turns by less than this has no knuckle. */
static const double LEAST_KNUCKLE = 0.01;

/* In metres: nearer than this, two places are one. */
static const double NEAR = 1e-4;

enum { FINENESS = 100 };

static void add_bevel(BtParts *parts, BtBevelKind kind, const char *subject, const char *place,
                      BtXYZ at, double angle)
{
    const BtBevel bevel = {kind, g_strdup(subject), g_strdup(place), at, angle};
    g_array_append_val(parts->bevels, bevel);
}

static BtXYZ arc_normal(const BtCut *cut, const BtArc *arc, double t)
{
    BtLocation location;
    bt_arc_point(cut, arc, t, &location);
    return bt_surface_normal(cut->surface, &location);
}

/* Going round the edge of one frame. */
typedef struct {
    BtParts *parts;
    const BtFrame *frame;
    const GPtrArray *face;
    const BtCut *cut;
    double closing; /* as bt_add_frame_bevels() returns it */
} Edge;

static void add_on_edge(Edge *edge, const char *place, BtXY at, BtXYZ normal)
{
    const BtFrame *frame = edge->frame;
    const double angle = asin(CLAMP(normal.x, -1, 1));
    add_bevel(edge->parts, BT_BEVEL_FRAME, frame->name, place,
              bt_unraked((BtXYZ){frame->x, fabs(at.x), at.y}, -frame->rake), angle);
    g_array_index(edge->parts->bevels, BtBevel, edge->parts->bevels->len - 1).taken_off =
        frame->siding > 0 && frame->kind != BT_PART_MOULD ? frame->siding * fabs(tan(angle)) : NAN;
    edge->closing = MAX(edge->closing, tan(frame->forward ? angle : -angle));
}

static void add_at_end(Edge *edge, const char *place, const BtArc *arc, bool last)
{
    const BtXYZ at = arc->ends[last].at;
    add_on_edge(edge, place, bt_region_nearest(edge->face, (BtXY){at.y, at.z}),
                arc_normal(edge->cut, arc, last));
}

static void add_foot(Edge *edge, const BtArc *arc)
{
    const BtSurfacePoint *foot = &arc->ends[0];
    const bool paired = bt_surface_body(edge->cut->surface, arc->from.body)->paired;
    if (!paired && foot->at.y > NEAR) {
        const BtXYZ along = foot->rate[BT_U];
        add_on_edge(edge, "Flat bottom", bt_region_nearest(edge->face, (BtXY){0, foot->at.z}),
                    (BtXYZ){sin(atan2(along.z, along.x))});
    }
    add_at_end(edge, paired ? "Inner edge" : "Foot", arc, false);
}

/* Where the edge of the face is at the height of `outer`, and nearest to it; NAN if nowhere. */
static BtXY level_with(const GPtrArray *face, BtXY outer)
{
    double y = NAN;
    for (size_t k = 0; k < face->len; k++) {
        const GArray *outline = face->pdata[k];
        for (size_t i = 0; i < outline->len; i++) {
            const BtXY a = bt_outline_point(outline, i), b = bt_outline_point(outline, i + 1);
            if ((a.y > outer.y) == (b.y > outer.y))
                continue;
            const double own = a.x + (b.x - a.x) * (outer.y - a.y) / (b.y - a.y);
            y = fabs(own - outer.x) >= fabs(y - outer.x) ? y : own;
        }
    }
    return (BtXY){y, outer.y};
}

static void add_levels(Edge *edge, const BtArc *arc, const GArray *levels)
{
    const double from = arc->ends[0].at.z, to = arc->ends[1].at.z;
    for (size_t k = 0; k < levels->len; k++) {
        const BtLevel *level = &g_array_index(levels, BtLevel, to > from ? k : levels->len - 1 - k);
        /* A little high, so that a waterline that only runs along a flat is passed over. */
        const double z = bt_frame_height(edge->frame, level->z) + NEAR / 100;
        const double t = (from > z) != (to > z)
                             ? bt_arc_crossing(edge->cut, arc, bt_waterplane(z, 0), 0, 1)
                             : NAN;
        if (isnan(t))
            continue;
        const BtXY at =
            level_with(edge->face, (BtXY){bt_arc_point(edge->cut, arc, t, NULL).at.y, z});
        if (!isnan(at.x))
            add_on_edge(edge, level->label, at, arc_normal(edge->cut, arc, t));
    }
}

double bt_add_frame_bevels(BtParts *parts, const BtFrame *frame, const GPtrArray *face,
                           const GArray *levels)
{
    g_auto(BtCut) cut = bt_cut(frame->inset.surface, BT_ALL_BODIES, bt_station_plane(frame->x));
    Edge edge = {parts, frame, face, &cut};
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        if (arc->first) {
            add_foot(&edge, arc);
        } else if (bt_xyz_distance(arc_normal(&cut, arc - 1, 1), arc_normal(&cut, arc, 0)) >
                   LEAST_KNUCKLE) {
            add_at_end(&edge, "Below knuckle", arc - 1, true);
            add_at_end(&edge, "Above knuckle", arc, false);
        }
        add_levels(&edge, arc, levels);
        if (bt_cut_ends_run(&cut, k))
            add_at_end(&edge, "Top", arc, true);
    }
    return edge.closing;
}

void bt_add_stem_bevels(BtParts *parts, const BtSurface *surface, size_t body, const char *name,
                        const GArray *levels)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    for (size_t k = 0; k < levels->len; k++) {
        const BtLevel *level = &g_array_index(levels, BtLevel, k);
        g_auto(BtCut) cut = bt_cut(surface, body, bt_waterplane(level->z, 0));
        const BtArc *foremost = NULL;
        for (size_t i = 0; i < cut.arcs->len; i++)
            if (!foremost || bt_cut_arc(&cut, i)->ends[1].at.x > foremost->ends[1].at.x)
                foremost = bt_cut_arc(&cut, i);
        if (!foremost || level->z < bounds.z_min + NEAR)
            continue;
        /* A waterline that ends off the centreline runs out on a flat, or through the deck. */
        const BtXYZ at = foremost->ends[1].at;
        if (at.y < NEAR || fabs(at.x - bt_surface_body_end(surface, body, true)) < NEAR)
            add_bevel(parts, BT_BEVEL_STEM, name, level->label, at,
                      acos(fmin(fabs(arc_normal(&cut, foremost, 1).y), 1)));
    }
}

static void add_keel(BtParts *parts, const BtSurface *surface, const BtFrameStation *station)
{
    g_auto(BtCut) cut = bt_cut(surface, BT_ALL_BODIES, bt_station_plane(station->x));
    const BtArc *arc = cut.arcs->len > 0 ? bt_cut_arc(&cut, 0) : NULL;
    if (arc && arc->ends[0].at.y < NEAR)
        add_bevel(parts, BT_BEVEL_SEAM, "Keel", station->label, arc->ends[0].at,
                  2 * asin(CLAMP(arc_normal(&cut, arc, 0).y, -1, 1)));
}

static const BtTrace *nearest_run(const GArray *runs, BtXYZ p)
{
    const BtTrace *nearest = NULL;
    double least = INFINITY;
    for (size_t k = 0; k < runs->len; k++) {
        const BtTrace *run = &g_array_index(runs, BtTrace, k);
        for (size_t i = 0; i + 1 < run->n; i++) {
            const double distance = bt_distance_to_chord(p, run->points[i], run->points[i + 1]);
            nearest = distance < least ? run : nearest;
            least = MIN(least, distance);
        }
    }
    return nearest;
}

/* The far edge of the plank above or below a join: the next join on its run, or that run's end. */
static BtXYZ far_edge(const GArray *joins, size_t index, const GArray *runs, const BtTrace *run,
                      bool above)
{
    for (size_t k = above ? index + 1 : index - 1; k < joins->len; k = above ? k + 1 : k - 1) {
        BtSeamPoint next;
        if (bt_join_crossing(&g_array_index(joins, BtJoin, k), 0, run->level, &next) >= 0 &&
            nearest_run(runs, next.at) == run)
            return next.at;
    }
    return run->points[above ? run->n - 1 : 0];
}

/* The angle between two planks that are flat across, and meet at a point of a seam. */
static double plank_angle(const GArray *joins, size_t index, const GArray *runs, BtXYZ at,
                          BtXYZ along)
{
    const BtTrace *run = nearest_run(runs, at);
    if (!run)
        return NAN;
    const BtXYZ below =
                    bt_xyz_cross(bt_xyz_minus(at, far_edge(joins, index, runs, run, false)), along),
                above =
                    bt_xyz_cross(bt_xyz_minus(far_edge(joins, index, runs, run, true), at), along);
    if (MIN(bt_xyz_length(below), bt_xyz_length(above)) < NEAR * bt_xyz_length(along))
        return NAN;
    return atan2(bt_xyz_dot(bt_xyz_cross(below, above), along) / bt_xyz_length(along),
                 bt_xyz_dot(below, above));
}

void bt_add_seam_bevels(BtParts *parts, const BtSurface *surface, const GArray *stations)
{
    const BtFrameStation *all = (const BtFrameStation *)stations->data;
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < stations->len; i++) {
        add_keel(parts, surface, &all[i]);
        g_ptr_array_add(sections, bt_traces_new());
        bt_tracer_station(&tracer, all[i].x, sections->pdata[i]);
    }
    for (size_t k = 0; k < parts->joins->len; k++)
        for (size_t i = 0; i < stations->len; i++) {
            const BtJoin *join = &g_array_index(parts->joins, BtJoin, k);
            BtSeamPoint seam;
            const int before = bt_join_crossing(join, 0, all[i].x, &seam);
            if (before < 0)
                continue;
            const BtSeamPoint *chord = &g_array_index(join->points, BtSeamPoint, before);
            if (!join->knuckle)
                seam.angle = plank_angle(parts->joins, k, sections->pdata[i], seam.at,
                                         bt_xyz_minus(chord[1].at, chord[0].at));
            if (!isnan(seam.angle))
                add_bevel(parts, BT_BEVEL_SEAM, join->name, all[i].label, seam.at, seam.angle);
        }
}
