#include "core/fair/rule-terms.h"

/* A patch has up to three points from each of three sections. */
enum { MOST_POINTS = 9 };

typedef struct {
    BtStencils *set;
    BtDeparture departure;
    guint family;
} Terms;

/* Adds the condition on the sum of the points' weighted heights along a unit direction. The first
 * point is the one that it is about. */
static void add(Terms *t, const BtRulePoint *const *points, const double *weights, size_t n,
                BtXYZ up)
{
    BtTerm terms[3 * MOST_POINTS];
    BtStencil stencil = {t->set ? t->set->terms->len : 0, 0, (guint16)t->family};
    double gap = 0, squares = 0;
    for (size_t k = 0; k < 3 * n; k++) {
        const BtRulePoint *p = points[k / 3];
        const double factor = weights[k / 3] * (double[]){up.x, up.y, up.z}[k % 3];
        const double part = factor * (double[]){p->at.x, p->at.y, p->at.z}[k % 3];
        gap += part;
        if (p->offset[k % 3] == BT_FIXED) {
            stencil.constant += part;
        } else {
            terms[stencil.n++] = (BtTerm){p->offset[k % 3], factor};
            squares += factor * factor;
        }
    }
    gap = t->family == BT_EXACTLY_ZERO ? fabs(gap) : MAX(-gap, 0);
    if (!isfinite(gap))
        return;
    if (!(gap <= t->departure.gap))
        t->departure = (BtDeparture){gap, points[0]->at};
    if (!t->set || !(squares > 1e-6))
        return;
    stencil.constant /= sqrt(squares);
    for (size_t k = 0; k < stencil.n; k++)
        terms[k].factor /= sqrt(squares);
    g_array_append_val(t->set->stencils, stencil);
    g_array_append_vals(t->set->terms, terms, stencil.n);
}

static BtXYZ unit(BtXYZ p)
{
    return bt_xyz_scaled(p, 1 / bt_xyz_length(p));
}

/* The height of p over the chord from a to b, on its left. */
static void add_chord(Terms *t, const BtRulePoint *p, const BtRulePoint *a, const BtRulePoint *b,
                      double sense)
{
    const BtXYZ chord = bt_xyz_minus(b->at, a->at);
    const double share = bt_xyz_dot(bt_xyz_minus(p->at, a->at), chord) / bt_xyz_dot(chord, chord);
    add(t, (const BtRulePoint *[]){p, a, b}, (double[]){sense, sense * (share - 1), -sense * share},
        3, unit((BtXYZ){-chord.y, chord.x, 0}));
}

/* Chords of every length are implied by the shortest, but give the full depth of a long hollow, and
 * make the conditions quick to solve. */
static void add_line(Terms *t, const BtRule *rule, const GArray *row)
{
    const BtRulePoint *p = bt_rule_point(row, 0), *last = p + row->len - 1;
    double area = 0;
    for (size_t k = 1; k < row->len; k++)
        area += bt_xyz_cross(bt_xyz_minus(p[k].at, p->at), bt_xyz_minus(p[k - 1].at, p->at)).z;
    const double sense = rule->track.axis == BT_AXIS_Z && area < 0 ? -1 : 1;
    for (size_t k = 1; k + 1 < row->len; k++) {
        if (rule->kind == BT_RULE_STRAIGHT)
            add_chord(t, p + k, p, last, 1);
        for (size_t reach = 1; rule->kind == BT_RULE_CONVEX && reach <= k && k + reach < row->len;
             reach *= 2)
            add_chord(t, p + k, p + k - reach, p + k + reach, sense);
    }
}

/* The height of points[0] over the plane of the next three, on the side of `out`. If `within`, only
 * where it is over their triangle. */
static void add_triangle(Terms *t, const BtRulePoint *const points[4], BtXYZ out, bool within)
{
    const BtXYZ a = points[1]->at, ab = bt_xyz_minus(points[2]->at, a),
                ac = bt_xyz_minus(points[3]->at, a);
    const BtXYZ ap = bt_xyz_minus(points[0]->at, a), normal = bt_xyz_cross(ab, ac),
                up = unit(normal);
    const double area = bt_xyz_length(normal), facing = bt_xyz_dot(up, out);
    const double b = bt_xyz_dot(bt_xyz_cross(ap, ac), up) / area,
                 c = bt_xyz_dot(bt_xyz_cross(ab, ap), up) / area;
    /* A triangle that stands on edge to the surface says nothing of its height. */
    if (!within || (fabs(facing) > 0.7 && MIN(MIN(b, c), 1 - b - c) > -1e-9))
        add(t, points, (double[]){1, b + c - 1, -b, -c}, 4, bt_xyz_scaled(up, facing < 0 ? -1 : 1));
}

/* Holds every point to the plane of three that are far apart. */
static void add_plane(Terms *t, const GPtrArray *rows)
{
    const BtRulePoint *first = bt_rule_point(rows->pdata[0], 0),
                      *points[4] = {NULL, first, first, first};
    for (size_t corner = 2; corner < 4; corner++) {
        double most = 0;
        for (size_t r = 0; r < rows->len; r++)
            for (size_t k = 0; k < ((const GArray *)rows->pdata[r])->len; k++) {
                const BtRulePoint *p = bt_rule_point(rows->pdata[r], k);
                const BtXYZ way = bt_xyz_minus(p->at, first->at);
                const double size = bt_xyz_length(
                    corner == 2 ? way : bt_xyz_cross(way, bt_xyz_minus(points[2]->at, first->at)));
                points[corner] = size > most ? p : points[corner];
                most = MAX(most, size);
            }
    }
    for (size_t r = 0; r < rows->len; r++)
        for (size_t k = 0; k < ((const GArray *)rows->pdata[r])->len; k++) {
            points[0] = bt_rule_point(rows->pdata[r], k);
            if (points[0] != points[1] && points[0] != points[2] && points[0] != points[3])
                add_triangle(t, points, (BtXYZ){0}, false);
        }
}

/* A point, and then those round it. */
typedef struct {
    const BtRulePoint *points[MOST_POINTS];
    size_t n;
    BtXYZ out; /* the unit normal */
} Patch;

/* The point nearest to `at`, seen from ahead, on the station that is `reach` stations from row r in
 * the direction of `step`. Writes its row. NULL if there is no such station. */
static const BtRulePoint *nearest_beside(const GPtrArray *rows, size_t r, int step, size_t reach,
                                         BtXYZ at, const GArray **own)
{
    const BtRulePoint *best = NULL;
    double x = at.x, least = INFINITY;
    for (size_t passed = 0; r < rows->len && passed <= reach; r += (size_t)step) {
        const GArray *row = rows->pdata[r];
        passed += bt_rule_point(row, 0)->at.x != x;
        x = bt_rule_point(row, 0)->at.x;
        for (size_t k = 0; passed == reach && k < row->len; k++) {
            const BtRulePoint *p = bt_rule_point(row, k);
            const double distance = hypot(p->at.y - at.y, p->at.z - at.z);
            if (distance < least) {
                least = distance;
                best = p;
                *own = row;
            }
        }
    }
    return best;
}

/* Adds p and the points `reach` on either side of it, or as near to that as its row goes. */
static void gather(Patch *patch, const GArray *row, const BtRulePoint *p, size_t reach)
{
    const BtRulePoint *first = bt_rule_point(row, 0), *ends[2] = {p, p};
    for (size_t k = 0; k < reach; k++) {
        ends[0] -= ends[0] > first;
        ends[1] += ends[1] + 1 < first + row->len;
    }
    patch->points[patch->n++] = p;
    for (size_t side = 0; side < 2; side++)
        if (ends[side] != p)
            patch->points[patch->n++] = ends[side];
}

/* False if there is no station that far from the point. */
static bool find_patch(const GPtrArray *rows, size_t r, size_t k, size_t reach, Patch *patch)
{
    const BtRulePoint *p = bt_rule_point(rows->pdata[r], k), *beside[2];
    patch->n = 0;
    gather(patch, rows->pdata[r], p, reach);
    const BtXYZ girth =
        bt_xyz_minus(p[k + 1 < ((const GArray *)rows->pdata[r])->len].at, p[-(k > 0)].at);
    for (size_t side = 0; side < 2; side++) {
        const GArray *row = NULL;
        beside[side] = nearest_beside(rows, r, side ? 1 : -1, reach, p->at, &row);
        if (beside[side])
            gather(patch, row, beside[side], reach);
    }
    if (!beside[0] && !beside[1])
        return false;
    const BtXYZ along =
        (bt_xyz_minus((beside[1] ? beside[1] : p)->at, (beside[0] ? beside[0] : p)->at));
    patch->out = unit(bt_xyz_cross(girth, along));
    return true;
}

/* On a convex surface, no point is under a triangle of those round it. */
static void add_convex(Terms *t, const Patch *patch)
{
    const BtRulePoint *const *p = patch->points;
    for (size_t a = 1; a < patch->n; a++)
        for (size_t b = a + 1; b < patch->n; b++)
            for (size_t c = b + 1; c < patch->n; c++)
                add_triangle(t, (const BtRulePoint *[]){p[0], p[a], p[b], p[c]}, patch->out, true);
}

BtDeparture bt_rule_terms(const BtRule *rule, const GPtrArray *rows, BtStencils *set)
{
    Terms t = {set, {NAN}, rule->kind == BT_RULE_CONVEX ? BT_AT_LEAST_ZERO : BT_EXACTLY_ZERO};
    for (size_t r = 0; rule->track.id && r < rows->len; r++)
        add_line(&t, rule, rows->pdata[r]);
    if (rule->track.id || rows->len == 0)
        return t.departure;
    if (rule->kind == BT_RULE_STRAIGHT) {
        add_plane(&t, rows);
        return t.departure;
    }
    Patch patch;
    for (size_t r = 0; r < rows->len; r++)
        for (size_t k = 0; k < ((const GArray *)rows->pdata[r])->len; k++) {
            for (size_t reach = 1; reach <= 4; reach *= 2)
                if (find_patch(rows, r, k, reach, &patch))
                    add_convex(&t, &patch);
        }
    return t.departure;
}

BtStencils *bt_rule_terms_new(void)
{
    BtStencils *set = g_new0(BtStencils, 1);
    set->stencils = g_array_new(false, false, sizeof(BtStencil));
    set->terms = g_array_new(false, false, sizeof(BtTerm));
    return set;
}
