#include "core/import/outline-hull.h"

#include "core/base/list.h"
#include "core/import/outline-bodies.h"
#include "core/lines/spacing.h"
#include "core/math/polyline.h"

/* Where a mesh or a section that turns downwards is cut at waterlines, enough of its own vertices
 * are kept to follow it within this share of its size. */
static const double CHORD_ERROR = 0.002, MESH_CHORD_ERROR = 0.0005;

/* Radians. A mesh that turns by more has a corner; less may be a coarse bilge. */
static const double LEAST_CORNER = 0.7;

/* A smaller turn is a knuckle if the section is fair for this share of its size on both sides. */
static const double LEAST_KNUCKLE = 0.15, KNUCKLE_REACH = 0.01;

/* The first two are shares of a section's half-breadth, and the last of the hull's. */
static const double WIDEST_HOLE = 0.1, MINUTE_EDGE = 1e-4, SMALL_LOOP = 0.1;

typedef struct {
    BtHull *hull;
    GArray *stations; /* of BtGirths */
    GArray *levels;   /* of double: the z of each waterline */
    BtBounds bounds;
    BtId profile, deck; /* BT_NO_ID until they are needed */
    size_t n_points;
    bool by_height;   /* it has one body, and no section turns downwards */
    bool few_points;  /* no section has more than a keel, a chine and a deck edge on each side */
    bool blank_zeros; /* a half-breadth of 0 stands for no hull, as it does in a table */
    bool mesh;
    double tolerance; /* that the options ask of a mesh, or 0 */
} Builder;

static GArray *girth_of(const Builder *b, size_t i, size_t body)
{
    return g_array_index(b->stations, BtGirths, i).bodies[body];
}

static bool rises(const GArray *girth)
{
    for (size_t k = 1; k < girth->len; k++)
        if (bt_vertex(girth, k)->at.z < bt_vertex(girth, k - 1)->at.z)
            return false;
    return true;
}

/* Whether the outline has two vertices on the centreline below all the rest. */
static bool starts_with_zeros(const BtOutline *outline)
{
    double lowest = INFINITY, zeros[2] = {INFINITY, -INFINITY};
    for (size_t k = 0; k < outline->vertices->len; k++)
        if (bt_vertex(outline->vertices, k)->at.y != 0)
            lowest = MIN(lowest, bt_vertex(outline->vertices, k)->at.z);
    for (size_t k = 0; k < outline->vertices->len; k++) {
        const BtYZ at = bt_vertex(outline->vertices, k)->at;
        if (at.z < lowest) {
            zeros[0] = MIN(zeros[0], at.z);
            zeros[1] = MAX(zeros[1], at.z);
        }
    }
    return zeros[0] < zeros[1];
}

static void survey(Builder *b, const GArray *outlines)
{
    b->by_height = b->few_points = true;
    for (size_t i = 0; i < outlines->len; i++) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        b->blank_zeros |= starts_with_zeros(outline);
        for (size_t body = 0; body < BT_MAX_BODIES; body++) {
            const GArray *girth = girth_of(b, i, body);
            if (!girth)
                continue;
            const BtExtent e = bt_run_extent(girth);
            b->bounds = (BtBounds){fmin(b->bounds.x_min, outline->x), outline->x,
                                   fmax(b->bounds.y_max, e.high.y), fmin(b->bounds.z_min, e.low.z),
                                   fmax(b->bounds.z_max, e.high.z)};
            b->n_points += girth->len;
            b->by_height &= body == 0 && rises(girth);
            b->few_points &= body > 0 ? girth->len <= 5 : girth->len <= 3 && e.low.y == 0;
        }
    }
}

/* Makes a knuckle of each vertex but the first and last. Returns whether any was not one. */
static bool mark_chines(const Builder *b)
{
    bool marked = false;
    for (size_t i = 0; i < b->stations->len; i++)
        for (size_t body = 0; body < BT_MAX_BODIES; body++) {
            const GArray *girth = girth_of(b, i, body);
            for (size_t k = 1; girth && k + 1 < girth->len; k++) {
                BtVertex *v = bt_vertex(girth, k);
                marked |= !v->knuckle && v->at.y > 0;
                v->knuckle |= v->at.y > 0;
            }
        }
    return marked;
}

/* Carries a section to the centreline if it starts just beside it, at the hole for a fin. The loft
 * would take that start for the edge of a flat bottom. */
static void close_hole(GArray *girth)
{
    if (!girth || girth->len < 2)
        return;
    const BtYZ first = bt_vertex(girth, 0)->at, next = bt_vertex(girth, 1)->at;
    if (first.y > 0 && first.y < WIDEST_HOLE * bt_run_extent(girth).high.y &&
        fabs(next.z - first.z) <= LEAST_KNUCKLE * (next.y - first.y))
        g_array_prepend_vals(girth, &(BtVertex){{0, first.z}}, 1);
}

/* Makes a knuckle of each corner of a mesh. Waterlines would not show those of a tunnel. */
static void mark_corners(GArray *girth)
{
    for (size_t k = 1; girth && k + 1 < girth->len; k++) {
        BtVertex *v = bt_vertex(girth, k);
        v->knuckle = v->at.y > 0 && bt_turn(v[-1].at, v->at, v[1].at) > LEAST_CORNER;
    }
}

/* The angle through which a run turns at the vertices beside k, on one side: those within `reach`,
 * and at least the first at which it turns at all. */
static double turning_beside(const GArray *run, size_t k, bool after, double reach)
{
    const BtYZ from = bt_vertex(run, k)->at;
    double sum = 0;
    for (size_t i = after ? k + 1 : k - 1; i > 0 && i + 1 < run->len; i = after ? i + 1 : i - 1) {
        const BtVertex *v = bt_vertex(run, i);
        const bool beyond = hypot(v->at.y - from.y, v->at.z - from.z) > reach;
        if (beyond && sum > LEAST_KNUCKLE / 10)
            break;
        const double turn = bt_turn(v[-1].at, v->at, v[1].at);
        if (beyond && turn > LEAST_CORNER)
            break;
        sum += turn;
    }
    return sum;
}

/* Makes a knuckle where a mesh turns sharply, and much more than it does on either side, as a
 * bilge of coarse facets does not. */
static void mark_knuckles(GArray *girth)
{
    if (!girth || girth->len < 3)
        return;
    const BtExtent e = bt_run_extent(girth);
    const double reach = KNUCKLE_REACH * MAX(e.high.y - e.low.y, e.high.z - e.low.z);
    for (size_t k = 1; k + 1 < girth->len; k++) {
        BtVertex *v = bt_vertex(girth, k);
        const double turn = bt_turn(v[-1].at, v->at, v[1].at);
        v->knuckle |= v->at.y > 0 && turn > LEAST_KNUCKLE &&
                      turn > 4 * turning_beside(girth, k, false, reach) &&
                      turn > 4 * turning_beside(girth, k, true, reach);
    }
}

/* The facets are coarse for the small loop at the tip of a bulb, so its corners are not knuckles.
 */
static void unmark_small_loops(GArray *girth, double breadth)
{
    double widest = INFINITY;
    for (size_t k = 0, first = 0; girth && k < girth->len; k++) {
        widest = MAX(widest, bt_vertex(girth, k)->at.y);
        if (bt_vertex(girth, k)->at.y > 0)
            continue;
        for (; first < k; first++)
            bt_vertex(girth, first)->knuckle &= widest > SMALL_LOOP * breadth;
        widest = 0;
    }
}

/* Two surfaces that almost meet leave a minute edge, whose direction would show as two knuckles. */
static void drop_minute_edges(GArray *girth)
{
    if (!girth)
        return;
    const double shortest = MINUTE_EDGE * bt_run_extent(girth).high.y;
    guint n = 1;
    for (size_t k = 1; k < girth->len; k++) {
        const BtYZ a = bt_vertex(girth, n - 1)->at, b = bt_vertex(girth, k)->at;
        if (k + 1 == girth->len || b.y == 0 || hypot(b.y - a.y, b.z - a.z) > shortest)
            *bt_vertex(girth, n++) = *bt_vertex(girth, k);
    }
    g_array_set_size(girth, MIN(n, girth->len));
}

static void shape_mesh_sections(const Builder *b)
{
    for (size_t i = 0; i < b->stations->len; i++) {
        close_hole(girth_of(b, i, 0));
        for (size_t body = 0; body < BT_MAX_BODIES; body++) {
            if (!b->by_height)
                mark_corners(girth_of(b, i, body));
            mark_knuckles(girth_of(b, i, body));
        }
        unmark_small_loops(girth_of(b, i, 0), b->bounds.y_max);
    }
}

/* A list may be a table of offsets written out point by point. Its waterlines are then the heights
 * that a third of the sections have, and 70 % of all the points lie on those. */
static void find_shared_levels(Builder *b)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(double));
    for (size_t i = 0; i < b->stations->len; i++) {
        const GArray *girth = girth_of(b, i, 0);
        for (size_t k = 0; girth && k < girth->len; k++)
            if (k == 0 || bt_vertex(girth, k)->at.z != bt_vertex(girth, k - 1)->at.z)
                g_array_append_val(all, bt_vertex(girth, k)->at.z);
    }
    g_array_sort(all, bt_compare_doubles);
    size_t shared = 0;
    for (size_t first = 0, end = 0; first < all->len; first = end) {
        while (end < all->len &&
               g_array_index(all, double, end) == g_array_index(all, double, first))
            end++;
        if (end - first >= 2 && 3 * (end - first) >= b->stations->len) {
            g_array_append_val(b->levels, g_array_index(all, double, first));
            shared += end - first;
        }
    }
    if (10 * shared < 7 * (size_t)all->len || b->levels->len < 2)
        g_array_set_size(b->levels, 0);
}

/* The waterlines to cut at: those that the options list or space, or else usual ones. */
static bool choose_levels(Builder *b, const BtImportOptions *options, GError **error)
{
    const double spacing = options->waterline_spacing;
    if (options->waterline_heights) {
        g_array_append_vals(b->levels, options->waterline_heights->data,
                            options->waterline_heights->len);
        return true;
    }
    if (spacing == 0) {
        g_autoptr(GArray) levels = bt_usual_waterlines(b->bounds, BT_NOTATION_M, 20);
        g_array_append_vals(b->levels, levels->data, levels->len);
        return true;
    }
    const double first = ceil(b->bounds.z_min / spacing - 1e-6),
                 n = floor(b->bounds.z_max / spacing + 1e-6) - first + 1;
    if (!(n <= BT_MAX_LINES))
        return bt_reading_check_counts(0, SIZE_MAX, 0, error);
    for (int k = 0; k < n; k++)
        g_array_append_vals(b->levels, &(double){(first + k) * spacing}, 1);
    return true;
}

/* The index of the first waterline at or above z. */
static size_t first_level_from(const Builder *b, double z)
{
    size_t low = 0;
    for (size_t high = b->levels->len; low < high;) {
        const size_t middle = (low + high) / 2;
        if (bt_hull_line(b->hull, middle)->level >= z)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* The waterline that vertex k is on, if any. Of several vertices that are level with each other,
 * only the outermost is. */
static BtId waterline_of(const Builder *b, const GArray *girth, size_t k)
{
    const BtVertex *v = bt_vertex(girth, k);
    const size_t j = first_level_from(b, v->at.z);
    const bool inner = (k > 0 && v[-1].at.z == v->at.z && v[-1].at.y > v->at.y) ||
                       (k + 1 < girth->len && v[1].at.z == v->at.z && v[1].at.y > v->at.y);
    if (inner || j == b->levels->len || bt_hull_line(b->hull, j)->level != v->at.z ||
        (v->at.y == 0 && !b->blank_zeros))
        return BT_NO_ID;
    return bt_hull_line(b->hull, j)->id;
}

/* In a hull that has waterlines, a vertex that is on none is on the profile if it is on the
 * centreline, and on the deck line if it is the last. Each line is made when it is first needed. */
static BtId line_of(Builder *b, const GArray *girth, size_t k)
{
    const BtId waterline = waterline_of(b, girth, k);
    const bool centreline = bt_vertex(girth, k)->at.y == 0;
    if (waterline || b->levels->len == 0 || (!centreline && k + 1 < girth->len))
        return waterline;
    BtId *id = centreline ? &b->profile : &b->deck;
    const BtLine line = {.name = centreline ? "Profile" : "Deck",
                         .kind = centreline ? BT_LINE_BUTTOCK : BT_LINE_SHEER};
    if (!*id)
        *id = bt_hull_add_line(b->hull, &line, NULL);
    return *id;
}

/* Appends the points at which the edge crosses waterlines, between its ends. */
static void add_crossings(const Builder *b, BtYZ from, BtYZ to, GArray *run)
{
    const size_t low = first_level_from(b, MIN(from.z, to.z)),
                 high = first_level_from(b, MAX(from.z, to.z));
    for (size_t k = low; k < high; k++) {
        const double z = bt_hull_line(b->hull, from.z < to.z ? k : low + high - 1 - k)->level;
        const double y = from.y + (to.y - from.y) * (z - from.z) / (to.z - from.z);
        if (z > MIN(from.z, to.z) && y > 0)
            bt_run_add(run, (BtVertex){{y, z}});
    }
}

/* A new array that says which vertices are kept when the section is cut: its ends, its knuckles,
 * those on the centreline or a waterline, and the edge of a flat bottom. Waterlines say little of a
 * tunnel or a hull of a pair, or of a mesh's bilge, so of those it keeps all that give the shape.
 */
static bool *vertices_to_keep(const Builder *b, const GArray *girth)
{
    bool *keep = g_new(bool, girth->len);
    g_autofree BtXYZ *shape = g_new(BtXYZ, girth->len);
    size_t flat = 0;
    for (size_t k = 0; k < girth->len; k++) {
        const BtVertex *v = bt_vertex(girth, k);
        shape[k] = (BtXYZ){0, v->at.y, v->at.z};
        keep[k] = k == 0 || k + 1 == girth->len || v->knuckle || v->at.y == 0 ||
                  waterline_of(b, girth, k);
        flat += flat + 1 == k && v->at.z == v[-1].at.z;
    }
    keep[flat] = true;
    const BtExtent e = bt_run_extent(girth);
    double error =
        (b->mesh ? MESH_CHORD_ERROR : CHORD_ERROR) * MAX(e.high.y - e.low.y, e.high.z - e.low.z);
    if (b->tolerance > 0)
        error = CLAMP(b->tolerance / 2, error / 10, error);
    const size_t n = rises(girth) && !b->mesh ? 0 : bt_polyline_simplify(shape, girth->len, error);
    for (size_t k = 0, next = 0; k < girth->len && next < n; k++)
        if (bt_same_place(bt_vertex(girth, k)->at, (BtYZ){shape[next].y, shape[next].z})) {
            keep[k] = true;
            next++;
        }
    return keep;
}

static GArray *cut_at_waterlines(const Builder *b, const GArray *girth)
{
    g_autofree bool *keep = vertices_to_keep(b, girth);
    GArray *run = bt_run_new();
    for (size_t k = 0; k < girth->len && run->len <= BT_MAX_POINTS; k++) {
        if (k > 0)
            add_crossings(b, bt_vertex(girth, k - 1)->at, bt_vertex(girth, k)->at, run);
        if (keep[k])
            bt_run_add(run, *bt_vertex(girth, k));
    }
    return run;
}

static bool add_points(Builder *b, BtId station, unsigned body, const GArray *girth, GError **error)
{
    g_autofree BtId *ids = g_new(BtId, girth->len + 1);
    b->n_points += girth->len;
    bool ok = bt_reading_check_counts(0, 0, b->n_points, error);
    for (size_t k = 0; ok && k < girth->len; k++) {
        const BtVertex v = *bt_vertex(girth, k);
        const BtPoint point = {BT_NO_ID,
                               station,
                               line_of(b, girth, k),
                               v.at,
                               v.at,
                               v.at,
                               v.knuckle ? BT_MARK_KNUCKLE : 0,
                               body,
                               (double)k + 1};
        ids[k] = bt_hull_add_point(b->hull, &point, error);
        ok = ids[k] != BT_NO_ID;
    }
    return ok && (girth->len == 0 || bt_hull_order_points(b->hull, ids, girth->len, error));
}

static bool add_station(Builder *b, size_t i, double x, bool cut, GError **error)
{
    const BtId station = bt_hull_add_station(b->hull, &(BtStation){.x = x}, error);
    bool ok = station != BT_NO_ID;
    for (unsigned body = 0; ok && body < BT_MAX_BODIES; body++) {
        const GArray *girth = girth_of(b, i, body);
        g_autoptr(GArray) points =
            girth && girth->len > 0 && cut ? cut_at_waterlines(b, girth) : NULL;
        ok = !girth || add_points(b, station, body, points ? points : girth, error);
    }
    return ok;
}

/* Turns depths into heights above the deepest point. */
static void turn_over(GArray *outlines)
{
    double deepest = -INFINITY;
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < outlines->len; i++) {
            const GArray *vertices = g_array_index(outlines, BtOutline, i).vertices;
            for (size_t k = 0; k < vertices->len; k++)
                if (pass == 0)
                    deepest = MAX(deepest, bt_vertex(vertices, k)->at.z);
                else
                    bt_vertex(vertices, k)->at.z = deepest - bt_vertex(vertices, k)->at.z;
        }
}

bool bt_outlines_build(BtReading *reading, GArray *outlines, bool mesh, GError **error)
{
    if (!bt_reading_check_counts(outlines->len / 2, 0, 0, error))
        return false;
    if (reading->options.heights_down == BT_CHOICE_YES)
        turn_over(outlines);
    bt_outlines_merge(outlines);
    g_autoptr(GArray) stations = bt_outline_bodies(reading, outlines, mesh);
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    Builder b = {reading->hull,           stations,     levels,
                 {NAN, NAN, 0, NAN, NAN}, .mesh = mesh, .tolerance = reading->options.tolerance};
    for (size_t k = 0; mesh && k < (size_t)stations->len * BT_MAX_BODIES; k++)
        drop_minute_edges(girth_of(&b, k / BT_MAX_BODIES, k % BT_MAX_BODIES));
    survey(&b, outlines);
    if (!(b.bounds.x_max > b.bounds.x_min && b.bounds.y_max > 0 && b.bounds.z_max > b.bounds.z_min))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has fewer than two sections with breadth and depth");
    bt_reading_check_size(reading, b.bounds.x_max - b.bounds.x_min, 2 * b.bounds.y_max,
                          b.bounds.z_max - b.bounds.z_min);
    const bool cut =
        mesh || reading->options.waterline_heights || reading->options.waterline_spacing > 0;
    if (!bt_reading_is_complete(reading, error) ||
        (cut && !choose_levels(&b, &reading->options, error)))
        return false;
    b.blank_zeros &= !cut;
    const bool chined = !mesh && b.few_points && !b.blank_zeros;
    if (chined && mark_chines(&b))
        bt_note(reading->import->notes, "the sections have so few points that each was taken as a "
                                        "knuckle, with straight lines between");
    if (mesh)
        shape_mesh_sections(&b);
    if (!cut && !chined && b.by_height)
        find_shared_levels(&b);
    bool ok = bt_reading_check_counts(
        outlines->len, levels->len, cut ? (size_t)outlines->len * levels->len : b.n_points, error);
    for (size_t j = 0; ok && j < levels->len; j++)
        ok = bt_hull_add_line(
            b.hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = g_array_index(levels, double, j)},
            error);
    b.n_points = 0;
    for (size_t i = 0; ok && i < outlines->len; i++) {
        const double x = g_array_index(outlines, BtOutline, i).x;
        ok = add_station(&b, i, reading->options.bow_first ? b.bounds.x_max - x : x, cut, error);
    }
    return ok;
}
