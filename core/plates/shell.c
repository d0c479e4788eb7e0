#include "core/plates/shell.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/math/subdivide.h"
#include "core/plates/marks.h"
#include "core/plates/problems.h"
#include "core/plates/shell-part.h"

/* A seam is measured along this many chords. */
enum { SEAM_CHORDS = 240 };

/* As a share of the hull's length: a piece whose mean width is less than this is no part, but only
 * the rounding of an edge. */
static const double LEAST_WIDTH = 5e-5;

/* As a share of the length: a shorter plate could fall between the points of its own mesh. */
static const double SHORTEST_PLATE = 0.01;

/* As a share of the beam. */
static const double NARROWEST_BOTTOM = 0.01;

typedef struct {
    BtParts *parts;
    const BtHull *hull;
    const BtSurface *surface;
    const BtPlating *plating;
    BtNotation notation;
    BtEdgeSpacing spacing;
} Job;

/* A strake while its body is being developed. */
typedef struct {
    BtStrake strake;
    char *name;
    BtSeamScale scales[2]; /* of its lower and upper seams */
    GPtrArray *rims;       /* of its parts that were laid flat */
} StrakeWork;

static void work_clear(void *data)
{
    StrakeWork *work = data;
    g_free(work->name);
    for (size_t k = 0; k < 2; k++) {
        g_array_unref(work->scales[k].u);
        g_array_unref(work->scales[k].distance);
    }
    g_ptr_array_unref(work->rims);
}

static GArray *trace_seam(const BtStrake *strake, bool upper)
{
    g_autoptr(GArray) breaks = bt_patch_breaks(strake->surface, &strake->panel->patch, BT_U);
    g_autoptr(GArray) places = bt_subdivide(breaks, SEAM_CHORDS);
    GArray *points = g_array_new(false, false, sizeof(BtSeamPoint));
    for (size_t k = 0; k < places->len; k++)
        g_array_append_vals(
            points,
            (BtSeamPoint[]){bt_strake_seam_point(strake, g_array_index(places, double, k), upper)},
            1);
    return points;
}

/* Only what is on the hull counts. */
static BtSeamScale scale_of(const BtStrake *strake, bool upper)
{
    g_autoptr(GArray) points = trace_seam(strake, upper);
    const BtSeamPoint *all = (const BtSeamPoint *)points->data;
    const double rounding = LEAST_WIDTH * (strake->panel->x[1] - strake->panel->x[0]);
    BtSeamScale scale = {g_array_new(false, false, sizeof(double)),
                         g_array_new(false, false, sizeof(double))};
    double distance = 0;
    for (size_t k = 0; k < points->len; k++) {
        if (k > 0 && MAX(all[k - 1].at.y, all[k].at.y) > -rounding)
            distance += bt_xyz_distance(all[k - 1].at, all[k].at);
        g_array_append_val(scale.u, all[k].u);
        g_array_append_val(scale.distance, distance);
    }
    return scale;
}

static void add_strake(GArray *all_work, BtStrake strake)
{
    const StrakeWork work = {strake,
                             NULL,
                             {scale_of(&strake, false), scale_of(&strake, true)},
                             g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_array_append_val(all_work, work);
}

static int compare_seams(const void *first, const void *second)
{
    const double a = bt_seam_share(first, 0.5), b = bt_seam_share(second, 0.5);
    return (a > b) - (a < b);
}

/* A new array of the BtSeamCurve of one panel, from its foot. */
static GPtrArray *curves_of(const Job *job, const GArray *panels, const BtPanel *panel,
                            const GArray *seams)
{
    GPtrArray *curves = g_ptr_array_new_with_free_func((GDestroyNotify)bt_seam_curve_free);
    for (size_t k = 0; k < seams->len; k++) {
        const BtSeam *seam = &g_array_index(seams, BtSeam, k);
        if (seam->body != panel->patch.body ||
            bt_panel_at_share(panels, bt_seam_share(seam, 0.5)) != panel)
            continue;
        BtSeamCurve *curve = bt_seam_curve_new(panel, seam);
        g_autofree char *name = g_strdup_printf("Seam %zu", k + 1);
        if (curve)
            g_ptr_array_add(curves, curve);
        else
            bt_parts_add_problem(
                job->parts, BT_PROBLEM_SEAM, name,
                _("it is hardly on the hull, and was not made; move it or remove it"));
    }
    return curves;
}

static char *strake_name(const BtSurface *surface, const BtStrake *strake, size_t index, size_t n,
                         bool whole_panels)
{
    static const char *const PANELS[3][3] = {
        {"Side"}, {"Bottom", "Side"}, {"Bottom", "Bilge", "Side"}};
    const size_t body = strake->panel->patch.body;
    GString *name = g_string_new("");
    if (bt_surface_n_bodies(surface) > 1)
        g_string_printf(
            name, bt_surface_body(surface, body)->appendage ? "Appendage %zu, " : "Hull %zu, ",
            body + 1);
    if (strake->bottom)
        g_string_append(name, "Flat bottom");
    else if (whole_panels && n <= 3 && !bt_surface_body(surface, body)->paired)
        g_string_append(name, PANELS[n - 1][index]);
    else
        g_string_append_printf(name, "%s %.*s%c", whole_panels ? "Panel" : "Strake", index >= 26,
                               (char[]){(char)('A' + index / 26 - 1), 0}, (char)('A' + index % 26));
    return g_string_free(name, false);
}

/* `curves` gains an array of BtSeamCurve for each panel, which the strakes borrow. */
static GArray *list_strakes(const Job *job, const GArray *panels, const GArray *seams,
                            GPtrArray *curves)
{
    GArray *all_work = g_array_new(false, false, sizeof(StrakeWork));
    g_array_set_clear_func(all_work, work_clear);
    const BtPanel *all = (const BtPanel *)panels->data;
    const double depth = job->plating->thickness * (job->plating->moulded ? -0.5 : 0.5);
    if (!bt_surface_body(job->surface, all->patch.body)->paired)
        add_strake(all_work, (BtStrake){job->surface, all, .bottom = true, depth});
    const size_t bottoms = all_work->len;
    bool whole_panels = true;
    for (size_t k = 0; k < panels->len; k++) {
        GPtrArray *own = curves_of(job, panels, &all[k], seams);
        g_ptr_array_add(curves, own);
        whole_panels &= own->len == 0;
        for (size_t i = 0; i <= own->len; i++)
            add_strake(all_work, (BtStrake){job->surface, &all[k], (BtSeamCurve **)own->pdata,
                                            own->len, i, false, depth, job->plating->lap});
    }
    for (size_t k = 0; k < all_work->len; k++) {
        StrakeWork *work = &g_array_index(all_work, StrakeWork, k);
        work->name = strake_name(job->surface, &work->strake, k - bottoms, all_work->len - bottoms,
                                 whole_panels);
    }
    return all_work;
}

static void mark_land(BtPart *part, BtStrakeLength *length)
{
    const BtStrake *strake = length->strake;
    if (strake->lap == 0 || strake->index == strake->n_seams)
        return;
    g_autofree double *values = g_new0(double, part->mesh->vertices->len);
    for (size_t k = 0; k < part->mesh->vertices->len; k++) {
        const BtStripPoint *point = &bt_strip_vertex(part->mesh, k)->point;
        values[k] = point->s - fmin(fmax(bt_strake_land(length, point->u), -10), 10);
    }
    bt_mark_contour(part, values, BT_PART_LINE_LAND, NULL);
}

static bool is_sliver(const BtStripMesh *mesh, double hull_length)
{
    double twice_area = 0;
    for (size_t t = 0; t < mesh->triangles->len; t++) {
        const BtXYZ a = bt_strip_corner(mesh, t, 0)->point.at;
        twice_area +=
            bt_xyz_length(bt_xyz_cross(bt_xyz_minus(bt_strip_corner(mesh, t, 1)->point.at, a),
                                       bt_xyz_minus(bt_strip_corner(mesh, t, 2)->point.at, a)));
    }
    const double length = bt_xyz_distance(bt_strip_vertex(mesh, 0)->point.at,
                                          bt_strip_vertex(mesh, mesh->vertices->len - 1)->point.at);
    return twice_area / 2 < LEAST_WIDTH * hull_length * MAX(length, LEAST_WIDTH * hull_length);
}

/* Whether a flat of bottom is so narrow that it is only the edge of the keel. */
static bool is_keel_edge(const Job *job, const StrakeWork *work)
{
    g_autoptr(GArray) edge = trace_seam(&work->strake, false);
    double width = 0;
    for (size_t k = 0; k < edge->len; k++)
        width = MAX(width, 2 * g_array_index(edge, BtSeamPoint, k).at.y);
    if (width > NARROWEST_BOTTOM * 2 * bt_surface_bounds(job->surface).y_max)
        return false;
    if (width > 0.001)
        bt_parts_add_problem(job->parts, BT_PROBLEM_NOTE, work->name,
                             _("it is at most %s wide, and has no part of its own"),
                             bt_gap_label(width, job->notation).text);
    return true;
}

static void add_part(const Job *job, StrakeWork *work, BtStrakeLength *length, BtStripMesh *mesh)
{
    const BtStrake *strake = &work->strake;
    const BtPatch *patch = &strake->panel->patch;
    BtPart *part = bt_part_new(work->name, strake->bottom ? BT_PART_BOTTOM : BT_PART_SHELL);
    g_ptr_array_add(job->parts->parts, part);
    part->mirrored = !strake->bottom;
    part->thickness = job->plating->thickness;
    const BtStrip strip = bt_strake_strip(length);
    GArray *rim = bt_flatten_part(part, &strip, mesh, job->plating->forming);
    if (!rim)
        return;
    g_ptr_array_add(work->rims, rim);
    bt_mark_hull_lines(part, job->hull, bt_surface_bounds(job->surface));
    mark_land(part, length);
    const bool inner_deck_edge = bt_surface_body(job->surface, patch->body)->paired &&
                                 strake->index == 0 && !patch->knuckle[BT_V][0];
    const bool deck_edge =
        !strake->bottom && strake->index == strake->n_seams && !patch->knuckle[BT_V][1];
    bt_mark_edges(part, rim,
                  (const BtSeamScale *[]){inner_deck_edge ? NULL : &work->scales[0],
                                          deck_edge ? NULL : &work->scales[1]},
                  job->spacing);
    bt_lay_part(part, job->plating->margin);
}

/* Returns how many parts it has. */
static size_t develop_strake(const Job *job, StrakeWork *work)
{
    GPtrArray *parts = job->parts->parts;
    const size_t first = parts->len;
    const double *ends = work->strake.panel->x;
    g_autoptr(GArray) lengths =
        bt_strake_lengths(&work->strake, job->plating->butts, job->plating->n_butts);
    for (size_t k = 0; k < lengths->len; k++) {
        BtStrakeLength *length = &g_array_index(lengths, BtStrakeLength, k);
        const BtStrip strip = bt_strake_strip(length);
        g_autoptr(GPtrArray) meshes = bt_strip_meshes(&strip);
        for (size_t i = 0; i < meshes->len; i++)
            if (!is_sliver(meshes->pdata[i], ends[1] - ends[0]))
                add_part(job, work, length, g_steal_pointer(&meshes->pdata[i]));
    }
    for (size_t k = first; k < parts->len; k++) {
        BtPart *part = parts->pdata[k];
        if (parts->len > first + 1) {
            g_free(part->name);
            part->name = g_strdup_printf("%s %zu", work->name, k - first + 1);
        }
        bt_check_part(job->parts, part, work->strake.n_seams == 0, job->plating, job->notation);
    }
    return parts->len - first;
}

/* The greatest difference between any two parts that meet along the seam between two strakes. */
static double find_mismatch(const StrakeWork *lower, const StrakeWork *upper)
{
    double most = NAN;
    for (size_t k = 0; k < (size_t)lower->rims->len * upper->rims->len; k++) {
        const GArray *below = lower->rims->pdata[k / upper->rims->len],
                     *above = upper->rims->pdata[k % upper->rims->len];
        double a[2], b[2];
        bt_rim_range(below, 1, a);
        bt_rim_range(above, 0, b);
        const double shared[2] = {MAX(a[0], b[0]), MIN(a[1], b[1])};
        if (shared[0] >= shared[1])
            continue;
        const double difference = bt_rim_length(above, 0, shared) - bt_rim_length(below, 1, shared);
        most = fabs(most) >= fabs(difference) ? most : difference;
    }
    return most;
}

/* The join at the foot of a strake. */
static void add_join(const Job *job, const StrakeWork *lower, const StrakeWork *upper)
{
    const GArray *distances = upper->scales[0].distance;
    const bool knuckle = upper->strake.index == 0;
    const BtJoin join = {g_strdup_printf("%s to %s", lower->name, upper->name), knuckle,
                         trace_seam(&upper->strake, false),
                         g_array_index(distances, double, distances->len - 1),
                         knuckle || job->plating->lap == 0 ? find_mismatch(lower, upper) : NAN};
    g_array_append_val(job->parts->joins, join);
    bt_check_join(job->parts, &join, job->notation);
}

GArray *bt_plating_seams(const BtSurface *surface, const BtPlating *plating)
{
    GArray *seams = g_array_append_vals(g_array_new(false, false, sizeof(BtSeam)), plating->seams,
                                        plating->n_seams);
    for (size_t body = 0;
         plating->n_seams == 0 && plating->strakes > 1 && body < bt_surface_n_bodies(surface);
         body++) {
        g_autoptr(GArray) panels = bt_panels_new(surface, body);
        bt_even_seams(panels, plating->strakes, seams);
    }
    g_array_sort(seams, compare_seams);
    return seams;
}

static bool check_butts(const BtPlating *plating, BtBounds bounds, BtNotation notation,
                        GError **error)
{
    const double least = SHORTEST_PLATE * (bounds.x_max - bounds.x_min);
    for (size_t k = 1; k < plating->n_butts; k++)
        if (plating->butts[k] - plating->butts[k - 1] < least)
            return bt_fail(error, BT_ERROR_INVALID,
                           "the butts at x = %s and %s must be at least %s apart",
                           bt_length_label(plating->butts[k - 1], notation, 0.001).text,
                           bt_length_label(plating->butts[k], notation, 0.001).text,
                           bt_length_label(least, notation, 0.001).text);
    return true;
}

bool bt_develop_shell(BtParts *parts, const BtHull *hull, const BtSurface *surface,
                      const BtPlating *plating, BtProgressFunc *progress, void *data,
                      GError **error)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    if (!check_butts(plating, bt_surface_bounds(surface), notation, error))
        return false;
    const Job job = {
        parts,    hull,
        surface,  plating,
        notation, {bt_tick_spacing(bt_surface_bounds(surface), notation), plating->stitch_spacing}};
    g_autoptr(GArray) seams = bt_plating_seams(surface, plating);
    const size_t n_bodies = bt_surface_n_bodies(surface);
    for (size_t body = 0; body < n_bodies; body++) {
        g_autoptr(GArray) panels = bt_panels_new(surface, body);
        g_autoptr(GPtrArray) curves =
            g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
        g_autoptr(GArray) all_work = list_strakes(&job, panels, seams, curves);
        const StrakeWork *lower = NULL;
        for (size_t k = 0; k < all_work->len; k++) {
            StrakeWork *work = &g_array_index(all_work, StrakeWork, k);
            if (progress &&
                !progress(((double)body + (double)k / all_work->len) / (double)n_bodies, data))
                return bt_fail(error, BT_ERROR_CANCELLED, "developing was cancelled");
            if ((work->strake.bottom && is_keel_edge(&job, work)) ||
                develop_strake(&job, work) == 0)
                continue;
            if (lower)
                add_join(&job, lower, work);
            lower = work;
        }
    }
    return true;
}
