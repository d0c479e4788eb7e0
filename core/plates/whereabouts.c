#include "core/plates/whereabouts.h"

#include "core/plates/material.h"
#include "core/plates/rake.h"

#include <string.h>

/* An edge of a part is on a line if it is nearer than this share of the panel's width, after the
 * skin's thickness is allowed for. */
static const double ON_LINE = 0.02;

/* In metres: the shell ends at a transom, so it is cut this far inside. */
static const double INSIDE = 0.002;

const BtPart *bt_parts_find(const BtParts *parts, const char *name)
{
    for (size_t k = 0; k < parts->parts->len; k++)
        if (g_str_equal(((const BtPart *)parts->parts->pdata[k])->name, name))
            return parts->parts->pdata[k];
    return NULL;
}

static const BtStripVertex *nearest_vertex(const BtPart *part, BtXYZ at)
{
    const BtStripVertex *nearest = NULL;
    for (size_t k = 0; part->mesh && k < part->mesh->vertices->len; k++) {
        const BtStripVertex *vertex = bt_strip_vertex(part->mesh, k);
        if (!nearest ||
            bt_xyz_distance(vertex->point.at, at) < bt_xyz_distance(nearest->point.at, at))
            nearest = vertex;
    }
    return nearest;
}

const BtStripVertex *bt_part_middle(const BtPart *part)
{
    if (!part->mesh)
        return NULL;
    const size_t n = part->mesh->vertices->len;
    const double first = bt_strip_vertex(part->mesh, 0)->point.u,
                 last = bt_strip_vertex(part->mesh, n - 1)->point.u;
    const BtStripVertex *middle = NULL;
    double least = INFINITY;
    for (size_t k = 0; k < n; k++) {
        const BtStripVertex *vertex = bt_strip_vertex(part->mesh, k);
        const double off =
            hypot((vertex->point.u - first) / (last - first + 1e-300) - 0.5, vertex->point.s - 0.5);
        if (off < least) {
            least = off;
            middle = vertex;
        }
    }
    return middle;
}

/* The name of each piece of a divided frame is that of its setting, a comma, and more. */
static const BtSetting *setting_of(const BtParts *parts, const BtPart *part)
{
    for (size_t k = 0; k < parts->settings->len; k++) {
        const BtSetting *setting = &g_array_index(parts->settings, BtSetting, k);
        const size_t n = strlen(setting->name);
        if (strncmp(part->name, setting->name, n) == 0 && (!part->name[n] || part->name[n] == ','))
            return setting;
    }
    return NULL;
}

/* The x of a setting's plane when it is unraked. */
static double plane_of(const BtParts *parts, const BtSetting *setting)
{
    for (size_t k = 0; setting->rake != 0 && k < parts->bevels->len; k++) {
        const BtBevel *bevel = &g_array_index(parts->bevels, BtBevel, k);
        if (g_str_equal(bevel->subject, setting->name))
            return bt_unraked(bevel->at, setting->rake).x;
    }
    return setting->x;
}

static void cut_mesh(const BtStripMesh *mesh, double rake, double x, GArray *ends)
{
    const BtXYZ normal = {cos(rake), 0, sin(rake)};
    for (size_t k = 0; k < 3 * (size_t)mesh->triangles->len; k++) {
        const BtXYZ a = bt_strip_corner(mesh, k / 3, k)->point.at,
                    b = bt_strip_corner(mesh, k / 3, k + 1)->point.at;
        const double from = bt_xyz_dot(a, normal) - x, to = bt_xyz_dot(b, normal) - x;
        if ((from < 0) != (to < 0))
            g_array_append_vals(
                ends, (BtXYZ[]){bt_xyz_along(a, from / (from - to), bt_xyz_minus(b, a))}, 1);
    }
}

GArray *bt_part_seat(const BtParts *parts, const BtPart *part)
{
    GArray *ends = g_array_new(false, false, sizeof(BtXYZ));
    const BtSetting *setting = part->mesh ? NULL : setting_of(parts, part);
    if (!setting)
        return ends;
    const double x = plane_of(parts, setting) + (setting->forward ? INSIDE : -INSIDE);
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *shell = parts->parts->pdata[k];
        if (shell->mesh)
            cut_mesh(shell->mesh, setting->rake, x, ends);
    }
    return ends;
}

static BtPartPlace place_on_part(const BtPart *part, BtProblemKind kind, const BtPlating *plating)
{
    BtPeak peak = part->stretch.value > part->shrink.value ? part->stretch : part->shrink;
    if (kind == BT_PROBLEM_BEND)
        peak = part->curvature_along.value * bt_plating_least_radius(plating, true) >
                       part->curvature.value * bt_plating_least_radius(plating, false)
                   ? part->curvature_along
                   : part->curvature;
    else if (kind != BT_PROBLEM_STRAIN)
        return (BtPartPlace){part};
    return (BtPartPlace){part, nearest_vertex(part, peak.at)};
}

static BtPartPlace place_on_join(const BtParts *parts, const BtJoin *join)
{
    const BtXYZ at = g_array_index(join->points, BtSeamPoint, join->points->len / 2).at;
    BtPartPlace place = {NULL};
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtStripVertex *vertex = nearest_vertex(parts->parts->pdata[k], at);
        if (vertex && (!place.vertex || bt_xyz_distance(vertex->point.at, at) <
                                            bt_xyz_distance(place.vertex->point.at, at)))
            place = (BtPartPlace){parts->parts->pdata[k], vertex};
    }
    return place;
}

BtPartPlace bt_problem_place(const BtParts *parts, const BtPartProblem *problem,
                             const BtPlating *plating)
{
    const BtPart *part = bt_parts_find(parts, problem->subject);
    if (part)
        return place_on_part(part, problem->kind, plating);
    for (size_t k = 0; k < parts->joins->len; k++) {
        const BtJoin *join = &g_array_index(parts->joins, BtJoin, k);
        if (g_str_equal(join->name, problem->subject) && join->points->len > 0)
            return place_on_join(parts, join);
    }
    return (BtPartPlace){NULL};
}

/* From a point to the nearest side of any triangle of a part. */
static double distance_to_part(const BtPart *part, BtXYZ at)
{
    double least = INFINITY;
    for (size_t k = 0; k < 3 * (size_t)part->mesh->triangles->len; k++) {
        const BtXYZ a = bt_strip_corner(part->mesh, k / 3, k)->point.at,
                    run = bt_xyz_minus(bt_strip_corner(part->mesh, k / 3, k + 1)->point.at, a);
        const double t = bt_xyz_dot(bt_xyz_minus(at, a), run) / (bt_xyz_dot(run, run) + 1e-300);
        least = fmin(least, bt_xyz_distance(at, bt_xyz_along(a, CLAMP(t, 0, 1), run)));
    }
    return least;
}

/* Whether the part reaches both edges of the rule's panel at any station. */
static bool spans_panel(const BtHull *hull, const BtPart *part, const BtRule *rule)
{
    size_t lines[2];
    if (bt_hull_find_line(hull, rule->track.id, &lines[0])->kind != BT_LINE_CHINE &&
        bt_hull_find_line(hull, rule->other_edge, NULL)->kind != BT_LINE_CHINE)
        return false;
    bt_hull_find_line(hull, rule->other_edge, &lines[1]);
    for (size_t i = 1; i + 1 < bt_hull_n_stations(hull); i++) {
        const BtPoint *p = bt_hull_cell(hull, i, lines[0]), *q = bt_hull_cell(hull, i, lines[1]);
        if (!p || !q)
            continue;
        const double x = bt_hull_station(hull, i)->x;
        const BtXYZ a = {x, p->at.y, p->at.z}, b = {x, q->at.y, q->at.z};
        const double width = bt_xyz_distance(a, b), near = ON_LINE * width + part->thickness;
        if (width > 4 * near && distance_to_part(part, a) < near &&
            distance_to_part(part, b) < near)
            return true;
    }
    return false;
}

bool bt_part_developable_rule(const BtHull *hull, const BtPart *part, BtRule *rule)
{
    g_autoptr(BtHull) ruled = bt_hull_copy(hull);
    if (!part->mesh || !bt_hull_add_rules(ruled, BT_RULE_DEVELOPABLE, "panels", BT_UNIT_M, NULL))
        return false;
    size_t n;
    const BtRule *rules = bt_hull_rules(ruled, &n);
    /* Those that were just added come last, and are for the whole length. */
    while (n-- > 0)
        if (rules[n].other_edge && spans_panel(hull, part, &rules[n])) {
            *rule = rules[n];
            rule->id = BT_NO_ID;
            return true;
        }
    return false;
}
