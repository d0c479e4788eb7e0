#include "core/import/model/appendages.h"

#include "core/base/language.h"
#include "core/import/model/miss.h"
#include "core/import/model/slice.h"
#include "core/import/outline-girth.h"
#include "core/import/outline-runs.h"
#include "core/loft/loft.h"
#include "core/math/polyline.h"

/* A piece starts with so many bays, and a section has at least so many spans. */
enum { FIRST_BAYS = 12, MOST_STATIONS = 48, SPANS = 12, BISECTIONS = 30 };

/* Shares of a piece's length: how far inboard its ends are cut, and its shortest bay. */
static const double END_INSET = 3e-4, SHORTEST_BAY = 2e-3;

/* As a share of its half-breadth: how closely straight lines between its points must follow it. */
static const double CHORD_ERROR = 0.03;

/* The share of a miss at its upper or lower edge that counts. */
static const double EDGE_WEIGHT = 0.3;

/* Radians: its profile has a corner where it turns by this much at one station. */
static const double LEAST_CORNER = 0.5;

/* A shortest bay that still misses by this many such errors is a step. */
static const double STEP = 3;

typedef struct {
    const GArray *corners;
    const BtFacetIndex *facets;
    const GPtrArray *hosts; /* of arrays of corners, which hide what lies within them */
    double crack, length, error;
} Piece;

typedef struct {
    double x;
    GArray *girth; /* empty where the piece is hidden */
    double miss;   /* in the middle of the bay forward of it */
} Cut;

static Cut *cut_at(const GArray *cuts, size_t k)
{
    return &g_array_index(cuts, Cut, k);
}

static void cut_clear(void *cut)
{
    g_array_unref(((Cut *)cut)->girth);
}

static BtYZ between(BtYZ a, BtYZ b, double t)
{
    return (BtYZ){a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)};
}

static double edge_before(const GArray *run, size_t k)
{
    const BtYZ a = bt_vertex(run, k - 1)->at, b = bt_vertex(run, k)->at;
    return hypot(b.y - a.y, b.z - a.z);
}

static double length_of(const GArray *run)
{
    double length = 0;
    for (size_t k = 1; k < run->len; k++)
        length += edge_before(run, k);
    return length;
}

static BtYZ point_along(const GArray *run, double distance)
{
    size_t k = 1;
    for (; k + 1 < run->len && distance > edge_before(run, k); k++)
        distance -= edge_before(run, k);
    return between(bt_vertex(run, k - 1)->at, bt_vertex(run, k)->at,
                   fmin(distance / edge_before(run, k), 1));
}

static GPtrArray *runs_at(const Piece *piece, const GArray *corners, double x)
{
    g_autoptr(GArray) places = g_array_append_val(g_array_new(false, false, sizeof(double)), x);
    g_autoptr(GArray) outlines = bt_slice_sections(corners, places, piece->crack);
    return bt_outline_runs(&g_array_index(outlines, BtOutline, 0));
}

static bool is_hidden(const GPtrArray *hosts, BtYZ at)
{
    bool hidden = false;
    for (size_t r = 0; r < hosts->len; r++)
        hidden |= bt_run_encloses(hosts->pdata[r], at);
    return hidden;
}

/* Removes the end of a girth, from where it last enters one of the runs. */
static void drop_hidden_end(GArray *girth, const GPtrArray *hosts)
{
    guint n = girth->len;
    while (n > 0 && is_hidden(hosts, bt_vertex(girth, n - 1)->at))
        n--;
    const bool enters = n > 0 && n < girth->len;
    BtYZ ends[2] = {{0}};
    for (size_t k = 0; enters && k < 2; k++)
        ends[k] = bt_vertex(girth, n - 1 + k)->at;
    for (int k = 0; enters && k < BISECTIONS; k++) {
        const BtYZ middle = between(ends[0], ends[1], 0.5);
        ends[is_hidden(hosts, middle)] = middle;
    }
    g_array_set_size(girth, n);
    if (enters)
        bt_run_add(girth, (BtVertex){ends[0]});
}

/* Removes a level end, since the surface closes each edge level. */
static void drop_level_end(GArray *girth, double error)
{
    const double z = girth->len > 0 ? bt_last_vertex(girth)->at.z : 0;
    guint n = girth->len;
    while (n > 1 && fabs(bt_vertex(girth, n - 2)->at.z - z) <
                        0.01 * MIN(error, bt_vertex(girth, n - 2)->at.y))
        n--;
    g_array_set_size(girth, n);
}

/* A new run that follows this one within `error`, with no long span. */
static GArray *respaced(const GArray *run, double error)
{
    g_autofree BtXYZ *shape = g_new(BtXYZ, run->len + 1);
    for (size_t k = 0; k < run->len; k++)
        shape[k] = (BtXYZ){0, bt_vertex(run, k)->at.y, bt_vertex(run, k)->at.z};
    const size_t n = run->len > 1 ? bt_polyline_simplify(shape, run->len, error) : 0;
    const double longest = length_of(run) / SPANS;
    GArray *spaced = bt_run_new();
    for (size_t k = 1; longest > 0 && k < n; k++) {
        const BtYZ a = {shape[k - 1].y, shape[k - 1].z}, b = {shape[k].y, shape[k].z};
        const int parts = a.y + b.y > 0 ? (int)ceil(hypot(b.y - a.y, b.z - a.z) / longest) : 1;
        for (int i = k > 1; i < parts; i++)
            bt_run_add(spaced, (BtVertex){between(a, b, (double)i / parts)});
        bt_run_add(spaced, (BtVertex){b});
    }
    return spaced;
}

/* A new run up the part of the piece that is in the water at x; empty if there is none. */
static GArray *girth_at(const Piece *piece, double x)
{
    g_autoptr(GPtrArray) own = runs_at(piece, piece->corners, x);
    if (own->len == 0)
        return bt_run_new();
    g_autoptr(GPtrArray) hosts = bt_runs_new();
    for (size_t k = 0; k < piece->hosts->len; k++)
        g_ptr_array_extend_and_steal(hosts, runs_at(piece, piece->hosts->pdata[k], x));
    size_t hidden = 0;
    bt_drop_inner_runs(own, &hidden);
    g_autoptr(GArray) whole = bt_centre_girth(own, piece->error / 100, &hidden);
    g_autoptr(GArray) girth = respaced(whole, piece->error / 100);
    for (int end = 0; end < 2; end++) {
        drop_hidden_end(girth, hosts);
        drop_level_end(girth, piece->error);
        bt_run_reverse(girth);
    }
    const double breadth = girth->len > 1 ? bt_run_extent(girth).high.y : 0;
    return breadth > 0 ? respaced(girth, MAX(CHORD_ERROR * breadth, piece->error / 3) / 10)
                       : bt_run_new();
}

static BtXYZ edge_of(const GArray *girth, double x, bool top)
{
    return (BtXYZ){x, 0, bt_vertex(girth, top ? girth->len - 1 : 0)->at.z};
}

/* How far straight lines between two cuts pass from the piece. */
static double bay_miss(const Piece *piece, const Cut *aft, const Cut *fore)
{
    if (aft->girth->len == 0 || fore->girth->len == 0)
        return aft->girth->len + fore->girth->len > 0 ? piece->length : 0;
    const double lengths[] = {length_of(aft->girth), length_of(fore->girth)};
    /* A line that cuts a corner of a thin fin stays close to its skin, but not to its edge. */
    g_autoptr(GArray) middle = girth_at(piece, (aft->x + fore->x) / 2);
    double miss = 0;
    for (size_t top = 0; top < 2 && middle->len > 0; top++)
        miss = fmax(miss,
                    EDGE_WEIGHT * bt_distance_to_chord(edge_of(middle, (aft->x + fore->x) / 2, top),
                                                       edge_of(aft->girth, aft->x, top),
                                                       edge_of(fore->girth, fore->x, top)));
    for (int k = 0; k <= 4 * SPANS; k++) {
        const double t = k / (4.0 * SPANS);
        const BtYZ at = between(point_along(aft->girth, t * lengths[0]),
                                point_along(fore->girth, t * lengths[1]), 0.5);
        const BtXYZ p = {(aft->x + fore->x) / 2, at.y, at.z};
        if (at.y > 0)
            miss = fmax(miss, bt_facet_index_distance(piece->facets, p, piece->length));
    }
    return miss;
}

static bool has_station(const BtHull *hull, double x)
{
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (bt_hull_station(hull, i)->x == x)
            return true;
    return false;
}

/* A station has one joint for all its bodies, so the cut keeps off those that the hull has. */
static void insert_cut(const Piece *piece, const BtHull *hull, GArray *cuts, guint index, double x)
{
    x = bt_round_off_noise(x, 10 * piece->length);
    while (has_station(hull, x))
        x = nextafter(x + END_INSET * piece->length / 4, INFINITY);
    g_array_insert_vals(cuts, index, &(Cut){x, girth_at(piece, x)}, 1);
    for (guint k = MAX(index, 1); k <= index + 1 && k < cuts->len; k++)
        cut_at(cuts, k - 1)->miss = bay_miss(piece, cut_at(cuts, k - 1), cut_at(cuts, k));
}

static bool is_shortest(const Piece *piece, const Cut *aft)
{
    return aft[1].x - aft->x < 2 * SHORTEST_BAY * piece->length;
}

/* A new array of Cut. They are closer at the ends, and the bay that misses most is then halved. */
static GArray *choose_cuts(const Piece *piece, const BtHull *hull)
{
    GArray *cuts = g_array_new(false, false, sizeof(Cut));
    g_array_set_clear_func(cuts, cut_clear);
    const double middle = bt_box_of(piece->corners).low.x + piece->length / 2;
    for (guint k = 0; k <= FIRST_BAYS; k++)
        insert_cut(piece, hull, cuts, k,
                   middle - (0.5 - END_INSET) * piece->length * cos(G_PI * k / FIRST_BAYS));
    while (cuts->len < MOST_STATIONS) {
        guint next = 0;
        double worst = piece->error;
        for (guint k = 1; k < cuts->len; k++)
            if (cut_at(cuts, k - 1)->miss > worst && !is_shortest(piece, cut_at(cuts, k - 1))) {
                worst = cut_at(cuts, k - 1)->miss;
                next = k;
            }
        if (next == 0)
            break;
        insert_cut(piece, hull, cuts, next,
                   (cut_at(cuts, next - 1)->x + cut_at(cuts, next)->x) / 2);
    }
    for (guint k = cuts->len; k-- > 0;)
        if (cut_at(cuts, k)->girth->len == 0)
            g_array_remove_index(cuts, k);
    return cuts;
}

/* A smooth surface would swing on both sides of a corner in the piece's profile, or of the
 * place where its edge leaves the centreline. */
static BtJoint joint_at(const Piece *piece, const GArray *cuts, size_t i)
{
    const Cut *cut = cut_at(cuts, i);
    if (i + 1 < cuts->len && is_shortest(piece, cut) && cut->miss > STEP * piece->error)
        return BT_JOINT_STEP;
    for (size_t top = 0; top < 2 && i > 0 && i + 1 < cuts->len; top++) {
        BtYZ edge[3];
        bool closed[3];
        for (size_t k = 0; k < 3; k++) {
            const Cut *near = cut_at(cuts, i - 1 + k);
            edge[k] = (BtYZ){near->x, edge_of(near->girth, near->x, top).z};
            closed[k] = bt_vertex(near->girth, top ? near->girth->len - 1 : 0)->at.y == 0;
        }
        if (bt_turn(edge[0], edge[1], edge[2]) > LEAST_CORNER ||
            (closed[1] && closed[0] != closed[2]))
            return BT_JOINT_CORNER;
    }
    return BT_JOINT_AUTO;
}

static bool add_body(const Piece *piece, const GArray *cuts, BtHull *hull, unsigned body,
                     GError **error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < cuts->len; i++) {
        const Cut *cut = cut_at(cuts, i);
        const BtId station = bt_hull_add_station(
            hull, &(BtStation){.x = cut->x, .joint = joint_at(piece, cuts, i)}, error);
        g_autoptr(GArray) girth = g_array_copy(cut->girth);
        if (bt_vertex(girth, 0)->at.y > 0)
            g_array_prepend_vals(girth, &(BtVertex){{0, bt_vertex(girth, 0)->at.z}}, 1);
        g_autofree BtId *ids = g_new(BtId, girth->len);
        ok = station != BT_NO_ID;
        for (size_t k = 0; ok && k < girth->len; k++) {
            const BtYZ at = bt_vertex(girth, k)->at;
            const BtPoint point = {BT_NO_ID, station, BT_NO_ID, at, at, at, 0, body, (double)k + 1};
            ids[k] = bt_hull_add_point(hull, &point, error);
            ok = ids[k] != BT_NO_ID;
        }
        ok = ok && bt_hull_order_points(hull, ids, girth->len, error);
    }
    return ok;
}

/* Lofts the piece alone, and compares it with the model in the middle of each bay. */
static void measure(const Piece *piece, const GArray *cuts, GArray *misses)
{
    g_autoptr(BtHull) alone = bt_hull_new();
    g_autoptr(BtSurface) surface =
        add_body(piece, cuts, alone, 1, NULL) ? bt_loft(alone, NULL) : NULL;
    if (!surface)
        return;
    g_autoptr(GPtrArray) girths = bt_runs_new();
    g_autoptr(GArray) sections = g_array_new(false, false, sizeof(BtGirths));
    for (size_t i = 1; i < cuts->len; i++) {
        const double x = (cut_at(cuts, i - 1)->x + cut_at(cuts, i)->x) / 2;
        const BtGirths section = {x, {girth_at(piece, x)}};
        g_ptr_array_add(girths, section.bodies[0]);
        g_array_append_val(sections, section);
    }
    g_autoptr(GArray) own = bt_misses_new(surface, sections, piece->facets);
    g_array_append_vals(misses, own->data, own->len);
}

bool bt_add_appendages(BtReading *reading, const GArray *hull, const GPtrArray *pieces,
                       double crack, GArray *misses, GError **error)
{
    g_autoptr(GPtrArray) hosts = g_ptr_array_new();
    g_ptr_array_add(hosts, (void *)hull);
    for (size_t k = 0; k < pieces->len; k++) {
        const BtBox box = bt_box_of(pieces->pdata[k]);
        const size_t body = bt_hull_n_bodies(reading->hull);
        if (body == BT_MAX_BODIES)
            return bt_fail(error, BT_ERROR_INVALID,
                           "a hull has at most %d bodies, so --keep-piece must keep fewer",
                           BT_MAX_BODIES);
        g_autoptr(BtFacetIndex) facets = bt_facet_index_new(pieces->pdata[k]);
        const double usual = CHORD_ERROR * MAX(box.high.y, -box.low.y),
                     asked = reading->options.tolerance;
        const Piece piece = {pieces->pdata[k],
                             facets,
                             hosts,
                             crack,
                             bt_box_size(box).x,
                             asked > 0 ? MIN(asked, usual) : usual};
        g_autoptr(GArray) cuts = choose_cuts(&piece, reading->hull);
        if (cuts->len < 2) {
            bt_reading_remark(reading,
                              _("pieces that are hidden or have no thickness were left out at x"),
                              bt_number_brief(box.low.x).text);
            continue;
        }
        if (!add_body(&piece, cuts, reading->hull, (unsigned)body, error))
            return false;
        measure(&piece, cuts, misses);
        g_ptr_array_add(hosts, pieces->pdata[k]);
    }
    return true;
}
