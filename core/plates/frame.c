#include "core/plates/frame.h"

#include "core/lines/spacing.h"
#include "core/lines/tracer.h"
#include "core/math/polyline.h"
#include "core/plates/clip.h"
#include "core/plates/rake.h"
#include "core/plates/region.h"

/* A section is traced within the first of these, and then thinned within the second. With the
 * errors of the inset and of regions, an outline is within 0.1 mm. */
static const double TRACING_ERROR = 1e-5, THINNING_ERROR = 5e-5;
enum { FINENESS = 400 };

/* Nothing is marked nearer than this to the edge that it runs along. */
static const double CLEAR_OF_EDGE = 2e-4;

/* In radians: an edge that turns by this much has a corner. */
static const double CORNER_TURN = 0.2;

/* The length of a seam's mark, as a share of the frame's diagonal. */
static const double TICK = 0.015;

enum { FEWEST_WATERLINES = 3, USUAL_WATERLINES = 8 };

static int compare_levels(const void *first, const void *second)
{
    const BtLevel *a = first, *b = second;
    return (a->z > b->z) - (a->z < b->z);
}

GArray *bt_frame_levels(const BtHull *hull, const BtSurface *surface)
{
    const BtParticulars *ship = bt_hull_particulars(hull);
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(GArray) usual = bt_usual_waterlines(bounds, ship->notation, USUAL_WATERLINES);
    const bool own = bt_hull_n_waterlines(hull) >= FEWEST_WATERLINES;
    GArray *levels = g_array_new(false, false, sizeof(BtLevel));
    if (ship->design_draft != 0)
        g_array_append_vals(levels, &(BtLevel){ship->design_draft, "DWL"}, 1);
    for (size_t k = 0; k < (own ? bt_hull_n_waterlines(hull) : usual->len); k++) {
        BtLevel level = {own ? bt_hull_line(hull, k)->level : g_array_index(usual, double, k)};
        g_snprintf(level.label, sizeof level.label, "WL %s",
                   bt_length_brief(level.z, ship->notation, bt_resolution(bounds)).text);
        if (ship->design_draft == 0 || fabs(level.z - ship->design_draft) > CLEAR_OF_EDGE)
            g_array_append_val(levels, level);
    }
    g_array_sort(levels, compare_levels);
    return levels;
}

double bt_frame_height(const BtFrame *frame, double z)
{
    return (z - frame->x * sin(frame->rake)) / cos(frame->rake);
}

/* Adds a run of the shell and its mirror image. Where it ends at a deck, it goes up by `lift`. */
static void add_run(GPtrArray *region, BtTrace *run, double lift)
{
    const size_t n = bt_polyline_simplify(run->points, run->n, THINNING_ERROR);
    const BtXYZ first = run->points[0], last = run->points[n - 1];
    const bool paired = first.y > TRACING_ERROR;
    GArray *outline = bt_outline_new();
    for (size_t k = 0; k < n; k++)
        g_array_append_vals(outline, &(BtXY){run->points[k].y, run->points[k].z}, 1);
    if (lift > 0 && last.y > TRACING_ERROR && bt_xyz_distance(first, last) > TRACING_ERROR)
        g_array_append_vals(outline, (BtXY[]){{last.y, last.z + lift}, {first.y, first.z + lift}},
                            1 + paired);
    g_ptr_array_add(region, outline);
    GArray *port = paired ? bt_outline_new() : outline;
    if (paired)
        g_ptr_array_add(region, port);
    for (size_t k = outline->len; k-- > 0;) {
        const BtXY p = bt_outline_point(outline, k);
        if (p.x > TRACING_ERROR)
            g_array_append_vals(port, &(BtXY){-p.x, p.y}, 1);
    }
}

static GPtrArray *lifted_face(BtInset inset, double x, double lift)
{
    g_autoptr(BtSection) section = bt_inset_section(inset, x);
    g_autoptr(GArray) runs = bt_traces_new();
    bt_tracer_section(&(BtTracer){inset.surface, FINENESS, TRACING_ERROR}, section, false, runs);
    g_autoptr(GPtrArray) outlines = bt_region_new();
    for (size_t k = 0; k < runs->len; k++)
        add_run(outlines, &g_array_index(runs, BtTrace, k), lift);
    return bt_region_union(outlines, NULL);
}

GPtrArray *bt_frame_face(BtInset inset, double x)
{
    return lifted_face(inset, x, 0);
}

int bt_join_crossing(const BtJoin *join, double rake, double x, BtSeamPoint *crossing)
{
    const BtSeamPoint *all = (const BtSeamPoint *)join->points->data;
    for (guint k = 0; k + 1 < join->points->len; k++) {
        const BtXYZ a = bt_unraked(all[k].at, rake), b = bt_unraked(all[k + 1].at, rake);
        if (x < a.x - TRACING_ERROR || x > b.x + TRACING_ERROR || b.x <= a.x)
            continue;
        const double share = CLAMP((x - a.x) / (b.x - a.x), 0, 1);
        *crossing = (BtSeamPoint){all[k].u + share * (all[k + 1].u - all[k].u),
                                  bt_xyz_along(a, share, bt_xyz_minus(b, a)),
                                  all[k].angle + share * (all[k + 1].angle - all[k].angle)};
        if (crossing->at.y > TRACING_ERROR)
            return (int)k;
    }
    return -1;
}

static double turn_at(const GArray *outline, size_t k)
{
    const BtXY p = bt_outline_point(outline, k),
               in = bt_xy_minus(p, bt_outline_point(outline, k + outline->len - 1)),
               out = bt_xy_minus(bt_outline_point(outline, k + 1), p);
    return atan2(bt_xy_cross(in, out), bt_xy_dot(in, out));
}

/* How many steps, each of `stride` points, lead to a convex corner within `reach`; 0 if none do. */
static size_t steps_to_corner(const GArray *outline, size_t from, size_t stride, double reach)
{
    for (size_t steps = 1; 2 * steps + 2 < outline->len; steps++) {
        const size_t k = from + steps * stride;
        if (bt_xy_distance(bt_outline_point(outline, from), bt_outline_point(outline, k)) > reach)
            break;
        if (turn_at(outline, k) > CORNER_TURN)
            return steps;
    }
    return 0;
}

static bool is_on_edge(const GPtrArray *region, BtXY p)
{
    return bt_xy_distance(bt_region_nearest(region, p), p) < 2 * TRACING_ERROR;
}

/* Where the two faces cross beside a corner, there is a notch between the corner of one and that of
 * the other. If point k is such a notch, carries the edges beyond it on until they meet. */
static bool fill_notch(GArray *outline, size_t k, const GPtrArray *const faces[2], double reach)
{
    const size_t n = outline->len;
    if (turn_at(outline, k) > -CORNER_TURN)
        return false;
    const size_t back = steps_to_corner(outline, k, n - 1, reach),
                 on = steps_to_corner(outline, k, 1, reach);
    const BtXY a = bt_outline_point(outline, k + n - back), b = bt_outline_point(outline, k + on),
               in = bt_xy_unit(bt_xy_minus(a, bt_outline_point(outline, k + n - back - 1))),
               out = bt_xy_unit(bt_xy_minus(bt_outline_point(outline, k + on + 1), b));
    const double sine = bt_xy_cross(in, out), run = bt_xy_cross(bt_xy_minus(b, a), out) / sine,
                 rest = bt_xy_cross(in, bt_xy_minus(b, a)) / sine;
    if (back == 0 || on == 0 || !(sine > 0 && MIN(run, rest) > 0 && MAX(run, rest) < 2 * reach) ||
        is_on_edge(faces[0], a) == is_on_edge(faces[0], b) ||
        is_on_edge(faces[1], a) == is_on_edge(faces[1], b))
        return false;
    g_autoptr(GArray) old = g_array_copy(outline);
    g_array_append_vals(g_array_set_size(outline, 0), (BtXY[]){bt_xy_along(a, run, in)}, 1);
    for (size_t i = k + on + 1; i < k + n - back; i++)
        g_array_append_vals(outline, (BtXY[]){bt_outline_point(old, i)}, 1);
    return true;
}

/* A new region that holds both faces. The second may be NULL. */
static GPtrArray *blank_of(const GPtrArray *const faces[2], double siding)
{
    GPtrArray *blank = bt_region_union(faces[0], faces[1]);
    for (size_t i = 0; faces[1] && i < blank->len; i++) {
        GArray *outline = blank->pdata[i];
        for (size_t k = 0; k < outline->len;)
            k = fill_notch(outline, k, faces, 2 * siding) ? 0 : k + 1;
    }
    return blank;
}

/* A frame is open at the top. A mould keeps a bar there, which holds it in shape. */
static GPtrArray *hollowed(const BtFrame *frame, const GPtrArray *whole)
{
    const double lift = frame->kind == BT_PART_MOULD ? 0 : 3 * (frame->depth + frame->siding);
    g_autoptr(GPtrArray) face = lifted_face(frame->inset, frame->x, lift);
    g_autoptr(GPtrArray) opening = bt_region_shrunk(face, frame->depth);
    return bt_region_difference(whole, opening);
}

/* It takes the polylines. */
static void add_lines(BtPart *part, GPtrArray *lines, BtPartLineKind kind, const char *label)
{
    for (size_t k = 0; k < lines->len; k++)
        bt_part_add_line(part, kind, label, g_array_ref(lines->pdata[k]));
    g_ptr_array_unref(lines);
}

/* A unit direction into a region from a point of its edge, which halves any corner there. */
static BtXY inwards(const GArray *outline, BtXY p, double reach)
{
    BtXY sum = {0};
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
        if (bt_distance_to_chord((BtXYZ){p.x, p.y}, (BtXYZ){a.x, a.y}, (BtXYZ){b.x, b.y}) < reach)
            sum = bt_xy_along(sum, 1, bt_xy_left(bt_xy_unit(bt_xy_minus(b, a))));
    }
    return bt_xy_unit(sum);
}

static void mark_seams(BtPart *part, const BtFrame *frame, const GPtrArray *face,
                       const GArray *joins)
{
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    const double length = TICK * bt_xy_distance(low, high);
    for (size_t k = 0; k < 2 * (size_t)joins->len; k++) {
        const BtJoin *join = &g_array_index(joins, BtJoin, k / 2);
        BtSeamPoint seam;
        if (bt_join_crossing(join, frame->rake, frame->x, &seam) < 0)
            continue;
        const BtXY outer = {k % 2 ? -seam.at.y : seam.at.y, seam.at.z},
                   at = bt_region_nearest(face, outer);
        const BtXY way = inwards(part->outline, at, length / 4 + frame->siding / 4),
                   end = bt_xy_along(at, length, way);
        /* A seam that is further off than this is on another body, or on what the skin fills. */
        if (bt_xy_distance(at, outer) < length / 4 + 2.5 * frame->inset.thickness &&
            bt_xy_dot(way, way) > 0)
            bt_part_add_line(part, BT_PART_LINE_TICK, join->name,
                             g_array_append_vals(bt_outline_new(), (BtXY[]){at, end}, 2));
    }
}

static void mark_datums(BtPart *part, const BtFrame *frame, const GArray *levels)
{
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    add_lines(part, bt_part_crossings(part, (BtCutLine){{1, 0}, 0}), BT_PART_LINE_CENTRELINE, "CL");
    for (size_t k = 0; k < levels->len; k++) {
        const BtLevel *level = &g_array_index(levels, BtLevel, k);
        const double z = bt_frame_height(frame, level->z);
        if (z > low.y + CLEAR_OF_EDGE && z < high.y - CLEAR_OF_EDGE)
            add_lines(part, bt_part_crossings(part, (BtCutLine){{0, -1}, -z}),
                      BT_PART_LINE_WATERLINE, level->label);
    }
}

/* A new array of BtPart, with no marks: each piece of a region that is not wholly to port. */
static GPtrArray *pieces_of(const BtFrame *frame, const GPtrArray *region)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)bt_part_free);
    for (size_t k = 0; k < region->len; k++) {
        const GArray *outline = region->pdata[k];
        BtXY low, high;
        bt_outline_bounds(outline, &low, &high);
        if (high.x < 0 || bt_outline_area(outline) < 0)
            continue;
        BtPart *part = bt_part_new(frame->name, frame->kind);
        g_ptr_array_add(parts, part);
        part->mirrored = low.x > 0;
        part->thickness = frame->siding;
        part->up = (BtXY){0, 1};
        g_array_append_vals(part->outline, outline->data, outline->len);
        for (size_t i = 0; i < region->len; i++)
            if (bt_outline_area(region->pdata[i]) < 0 &&
                bt_outline_contains(outline, bt_outline_point(region->pdata[i], 0)))
                g_ptr_array_add(part->openings, g_array_copy(region->pdata[i]));
    }
    return parts;
}

/* Marks the edge of a face wherever it is on one of the parts in `clear`. */
static void mark_face(BtPart *part, const GPtrArray *clear, const GPtrArray *face, bool forward)
{
    for (size_t k = 0; k < face->len; k++) {
        g_autoptr(GArray) loop = g_array_copy(face->pdata[k]);
        g_array_append_vals(loop, (BtXY[]){bt_outline_point(loop, 0)}, 1);
        for (size_t i = 0; i < clear->len; i++)
            add_lines(part, bt_part_clip_line(clear->pdata[i], loop), BT_PART_LINE_BEVEL,
                      forward ? "Forward face" : "Aft face");
    }
}

/* Marks both faces wherever they are clear of the cut edge. The first is on the station. */
static void mark_faces(BtPart *part, const BtFrame *frame, const GPtrArray *const faces[2])
{
    g_autoptr(GPtrArray) whole = bt_region_new();
    g_ptr_array_add(whole, g_array_ref(part->outline));
    for (size_t k = 0; k < part->openings->len; k++)
        g_ptr_array_add(whole, g_array_ref(part->openings->pdata[k]));
    g_autoptr(GPtrArray) shrunk = bt_region_shrunk(whole, CLEAR_OF_EDGE);
    g_autoptr(GPtrArray) clear = pieces_of(frame, shrunk);
    mark_face(part, clear, faces[0], !frame->forward);
    mark_face(part, clear, faces[1], frame->forward);
}

GPtrArray *bt_frame_parts(const BtFrame *frame, const GPtrArray *face, const GArray *levels,
                          const GArray *joins)
{
    const bool bevelled = frame->kind != BT_PART_MOULD && frame->siding > 0;
    g_autoptr(GPtrArray) other =
        bevelled ? bt_frame_face(frame->inset, bt_frame_other_x(frame)) : NULL;
    const GPtrArray *const faces[2] = {face, other};
    g_autoptr(GPtrArray) whole = blank_of(faces, frame->siding);
    g_autoptr(GPtrArray) hollow = frame->depth > 0 ? hollowed(frame, whole) : NULL;
    GPtrArray *parts = pieces_of(frame, hollow ? hollow : whole);
    for (size_t k = 0; k < parts->len; k++) {
        BtPart *part = parts->pdata[k];
        bt_part_find_corners(part, part->outline);
        mark_datums(part, frame, levels);
        mark_seams(part, frame, face, joins);
        if (bevelled)
            mark_faces(part, frame, faces);
    }
    return parts;
}
