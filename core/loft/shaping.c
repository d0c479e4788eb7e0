/* Each shape is a shift from the line as it was lofted. The shift is zero at every offset, so it
 * leaves the lines that cross this one where they were. */
#include "core/loft/shaping.h"

#include "core/base/error.h"
#include "core/loft/correction.h"
#include "core/math/spline.h"
#include "core/surface/section.h"

/* The pieces into which each span of a straight run is divided. */
enum { PARTS = 16 };

/* A line steeper than this at its end is not a function there, so no condition can hold. */
static const double STEEPEST = 100;

/* As a share of the half-breadth: locked offsets this near a straight line are on it. */
static const double IN_LINE = 1e-7;

/* A track as a function: `value` of `place`. */
typedef struct {
    const BtSurface *surface;
    const BtNamedLine *named; /* or NULL */
    BtLineCorrection correction;
    double level; /* in `across`, for a station, a waterline or a buttock */
    unsigned body;
    size_t n;
    double *place, *value;
    bool *locked;
    bool is_function; /* its offsets ascend in `place`, and are of one body */
} Graph;

static void graph_clear(Graph *graph)
{
    g_free(graph->place);
    g_free(graph->locked);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Graph, graph_clear)

/* The line as it is lofted, at a place within span k. Of several crossings, it takes the nearest to
 * the chord. */
static double lofted(const Graph *g, size_t k, double place)
{
    const BtCoordinate moved = g->correction.moved;
    if (g->named)
        return bt_yz_get(bt_named_line_point(g->named, place),
                         moved == BT_COORDINATE_Y ? BT_AXIS_Y : BT_AXIS_Z);
    const bool station = g->correction.along == BT_COORDINATE_Z;
    g_autoptr(BtSection) section = bt_section_new(g->surface, station ? g->level : place);
    if (moved == BT_COORDINATE_Y)
        return fmax(bt_section_half_breadth(section, station ? place : g->level), 0);
    const double share = (place - g->place[k]) / (g->place[k + 1] - g->place[k]);
    const BtYZ chord = {-bt_buttock_plane(g->surface, g->level).distance,
                        g->value[k] + share * (g->value[k + 1] - g->value[k])};
    g_autoptr(GArray) crossings = bt_section_crossings(section, chord, (BtYZ){0, 1});
    double off = crossings->len > 0 ? INFINITY : 0;
    for (size_t c = 0; c < crossings->len; c++)
        if (fabs(g_array_index(crossings, BtCrossing, c).distance) < fabs(off))
            off = g_array_index(crossings, BtCrossing, c).distance;
    return chord.z + off;
}

/* Writes the lofted line's value and first two derivatives, by the cubic through four points that
 * go from `place` towards the middle of span k. */
static void measure(const Graph *g, size_t k, double place, double derivatives[3])
{
    const double *ends = g->place + k,
                 step = copysign(1e-3 * (ends[1] - ends[0]), ends[0] + ends[1] - 2 * place);
    double f[4];
    for (int i = 0; i < 4; i++)
        f[i] = lofted(g, k, place + i * step);
    const double d1 = f[1] - f[0], d2 = f[2] - f[1] - d1, d3 = f[3] - 2 * f[2] + f[1] - d2;
    derivatives[0] = f[0];
    derivatives[1] = (d1 - d2 / 2 + d3 / 3) / step;
    derivatives[2] = (d2 - d3) / (step * step);
}

static void add_piece(Graph *g, double from, double to, BtPoly poly)
{
    g_array_append_vals(g->correction.shift, &(BtPiece){from, to, poly}, 1);
}

/* A shift with these slopes at the two ends of a span. Each end's part is t (1 - t)^3, which bends
 * as a batten does and joins the next span smoothly. */
static void add_turn(Graph *g, double from, double to, double start, double end)
{
    const double a = start * (to - from), b = end * (to - from);
    add_piece(g, from, to, (BtPoly){{0, a, -3 * a, 3 * a - b, b - a}});
}

static double chord_slope(const Graph *g, size_t k)
{
    return (g->value[k + 1] - g->value[k]) / (g->place[k + 1] - g->place[k]);
}

static void add_straight(Graph *g, size_t k)
{
    const double h = (g->place[k + 1] - g->place[k]) / PARTS, slope = chord_slope(g, k);
    double shift[PARTS + 1], turn[PARTS + 1], own[3];
    for (size_t i = 0; i <= PARTS; i++) {
        measure(g, k, i == PARTS ? g->place[k + 1] : g->place[k] + h * (double)i, own);
        shift[i] = i % PARTS ? g->value[k] + slope * h * (double)i - own[0] : 0;
        turn[i] = h * (slope - own[1]);
    }
    for (size_t i = 0; i < PARTS; i++)
        add_piece(g, g->place[k] + h * (double)i,
                  i + 1 == PARTS ? g->place[k + 1] : g->place[k] + h * (double)(i + 1),
                  bt_poly_cubic(shift[i], turn[i], shift[i + 1], turn[i + 1]));
}

/* Whether offset k and its two neighbours are locked in line. */
static bool is_in_line(const Graph *g, size_t k)
{
    if (k == 0 || k + 1 >= g->n || !g->locked[k - 1] || !g->locked[k] || !g->locked[k + 1])
        return false;
    return fabs(chord_slope(g, k) - chord_slope(g, k - 1)) * (g->place[k] - g->place[k - 1]) <
           IN_LINE * bt_surface_bounds(g->surface).y_max;
}

static bool is_straight(const Graph *g, size_t span)
{
    return span < g->n && (is_in_line(g, span) || is_in_line(g, span + 1));
}

/* The change of slope at the start or the `end` of the line that makes its condition hold; NAN if
 * none can. A condition other than a slope is met through the second derivative that it gives the
 * plain spline through the offsets. */
static double end_turn(const Graph *g, const BtSpline *plain, BtEnd condition, bool end)
{
    if (condition.kind == BT_END_AUTO)
        return 0;
    const size_t k = end ? g->n - 2 : 0;
    const double place = g->place[k + end], h = g->place[k + 1] - g->place[k];
    double own[3];
    measure(g, k, place, own);
    if (!(fabs(own[1]) < STEEPEST) || fabs(own[2]) * h > STEEPEST || is_straight(g, k))
        return NAN;
    if (condition.kind == BT_END_SLOPE || condition.kind == BT_END_PERIODIC)
        return bt_spline_derivative(plain, place, 1) - own[1];
    return (bt_spline_derivative(plain, place, 2) - own[2]) * h / (end ? 6 : -6);
}

/* The change of slope at one end of a curved span that makes it run into a straight one there. */
static double join_turn(const Graph *g, size_t span, bool end)
{
    const size_t next = end ? span + 1 : span - 1;
    double own[3];
    if (!is_straight(g, next))
        return 0;
    measure(g, span, g->place[span + end], own);
    return chord_slope(g, next) - own[1];
}

/* `turns` are the changes of slope at the line's two ends. Beyond them it turns back as quickly. */
static void add_spans(Graph *g, const double turns[2])
{
    const size_t last = g->n - 1;
    add_turn(g, g->place[0] - (g->place[1] - g->place[0]) / 2, g->place[0], 0, turns[0]);
    for (size_t k = 0; k < last; k++)
        if (is_straight(g, k))
            add_straight(g, k);
        else
            add_turn(g, g->place[k], g->place[k + 1], k == 0 ? turns[0] : join_turn(g, k, false),
                     k + 1 == last ? turns[1] : join_turn(g, k, true));
    add_turn(g, g->place[last], g->place[last] + (g->place[last] - g->place[last - 1]) / 2,
             turns[1], 0);
}

/* The distances from a line to the nearest of its kind on either side. */
static void set_reach(Graph *g, const BtHull *hull, const BtLine *line)
{
    const BtBounds b = bt_surface_bounds(g->surface);
    double *reach = g->correction.reach;
    reach[0] = reach[1] = (line ? MIN(b.y_max, b.z_max - b.z_min) : b.x_max - b.x_min) / 2;
    for (size_t k = 0; k < (line ? bt_hull_n_lines(hull) : bt_hull_n_stations(hull)); k++) {
        const double off =
            (line ? bt_hull_line(hull, k)->level : bt_hull_station(hull, k)->x) - g->level;
        if (off != 0 && (!line || bt_hull_line(hull, k)->kind == line->kind))
            reach[off > 0] = MIN(reach[off > 0], fabs(off));
    }
}

/* The same for a named line, in v: as far as the next knuckle or edge, or a third of the girth. */
static void set_girth_reach(Graph *g)
{
    const BtNet *net = g->named->body->net;
    const double v = bt_pieces_value(g->named->v, (g->named->range.from + g->named->range.to) / 2);
    double *reach = g->correction.reach;
    reach[0] = reach[1] = net->girth / 3;
    for (size_t j = 0; j <= net->knuckles->len; j++) {
        const double off = (j < net->knuckles->len ? bt_net_knuckle(net, j)->v : net->girth) - v;
        if (fabs(off) > 1e-6)
            reach[off > 0] = MIN(reach[off > 0], fabs(off));
    }
}

static void read_offsets(Graph *g, const BtHull *hull, BtTrack track, const BtLine *line)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, track);
    g->place = g_new0(double, 2 * (size_t)points->len + 4);
    g->value = g->place + points->len + 2;
    g->locked = g_new0(bool, points->len + 2);
    g->is_function = true;
    for (size_t k = 0; k < points->len; k++) {
        const BtPoint *point = points->pdata[k];
        const BtLine *own = line ? line : bt_hull_find_line(hull, point->line, NULL);
        const double place =
            line ? bt_hull_find_station(hull, point->station, NULL)->x : point->at.z;
        const bool repeated = g->n > 0 && place == g->place[g->n - 1];
        if (own && own->kind == BT_LINE_WATERLINE && point->at.y == 0)
            continue;
        /* A buttock is its lowest crossings, and any other line its outermost. */
        if (repeated && track.axis == BT_AXIS_Z)
            continue;
        g->n -= repeated;
        g->is_function &= g->n == 0 || (place > g->place[g->n - 1] && point->body == g->body);
        g->body = point->body;
        g->place[g->n] = place;
        g->value[g->n] = bt_yz_get(point->at, track.axis);
        g->locked[g->n++] = point->marks & BT_MARK_LOCKED;
    }
}

static Graph graph_of(const BtHull *hull, const BtSurface *surface, const GArray *lines,
                      BtTrack track)
{
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    Graph g = {surface, bt_named_line_find(lines, track.id),
               .level = line ? line->level : bt_hull_find_station(hull, track.id, NULL)->x};
    BtLineCorrection *c = &g.correction;
    *c = (BtLineCorrection){BT_COORDINATE_Y, BT_COORDINATE_Z, BT_COORDINATE_X};
    if (line && track.axis == BT_AXIS_Y)
        *c = (BtLineCorrection){BT_COORDINATE_Y, BT_COORDINATE_X, BT_COORDINATE_Z};
    else if (line)
        *c = (BtLineCorrection){BT_COORDINATE_Z, BT_COORDINATE_X, BT_COORDINATE_Y};
    read_offsets(&g, hull, track, line);
    if (g.named && g.named->body && !g.named->on_centreline) {
        c->across = BT_COORDINATE_V;
        set_girth_reach(&g);
    } else {
        set_reach(&g, hull, line);
    }
    return g;
}

/* Where a station or waterline closes on the centreline beyond its first or last offset; NAN if it
 * does not. */
static double closing_place(const Graph *g, bool end)
{
    const double from = g->place[end ? g->n - 1 : 0], sign = end ? 1 : -1;
    const bool station = g->correction.along == BT_COORDINATE_Z;
    g_auto(BtCut) cut =
        bt_cut(g->surface, 0, station ? bt_station_plane(g->level) : bt_waterplane(g->level, 0));
    double nearest = INFINITY;
    for (size_t k = 0; k < 2 * (size_t)cut.arcs->len; k++) {
        const BtXYZ at = bt_cut_arc(&cut, k / 2)->ends[k % 2].at;
        const double beyond = sign * ((station ? at.z : at.x) - from);
        if (at.y <= 1e-4 * bt_surface_bounds(g->surface).y_max &&
            beyond > bt_surface_rounding(g->surface))
            nearest = MIN(nearest, beyond);
    }
    return isinf(nearest) ? NAN : from + sign * nearest;
}

/* A condition belongs where the line ends, so that place is added to its offsets. */
static void add_closing(Graph *g, bool end)
{
    const bool closes = !g->named && g->body == 0 && g->correction.moved == BT_COORDINATE_Y &&
                        g->n > 0 && g->value[end ? g->n - 1 : 0] > 0;
    const double place = closes ? closing_place(g, end) : NAN;
    if (isnan(place))
        return;
    const size_t k = end ? g->n : 0;
    for (size_t i = g->n++; i > k; i--) {
        g->place[i] = g->place[i - 1];
        g->value[i] = g->value[i - 1];
        g->locked[i] = g->locked[i - 1];
    }
    g->place[k] = place;
    g->value[k] = 0;
    g->locked[k] = false;
}

/* Why no end condition can shape this line; NULL if one can. */
static const char *obstacle(const Graph *g)
{
    if (g->n < 2)
        return "it has fewer than two offsets";
    if (!g->is_function)
        return "it turns back on itself, or lies on two hulls";
    if (g->named && g->named->on_centreline && g->correction.moved == BT_COORDINATE_Y)
        return "it lies on the centreline";
    return NULL;
}

static bool shape_track(Graph *g, BtEnds ends, GArray *corrections, bool required, GError **error)
{
    if (ends.start.kind != BT_END_AUTO)
        add_closing(g, false);
    if (ends.end.kind != BT_END_AUTO)
        add_closing(g, true);
    if (obstacle(g))
        return !required || bt_fail(error, BT_ERROR_INVALID,
                                    "an end condition cannot apply, since %s", obstacle(g));
    g_autoptr(BtSpline) plain = bt_spline_new(g->place, g->value, g->n, ends, error);
    if (!plain || (g->named && !g->named->body))
        return plain != NULL;
    double turns[2] = {end_turn(g, plain, ends.start, false), end_turn(g, plain, ends.end, true)};
    for (size_t end = 0; end < 2; end++) {
        if (isnan(turns[end]) && required)
            return bt_fail(error, BT_ERROR_INVALID,
                           "the condition at its %s cannot apply, since the line is locked "
                           "straight or meets the centreline square there",
                           end ? "end" : "start");
        turns[end] = isnan(turns[end]) ? 0 : turns[end];
    }
    g->correction.shift = g_array_new(false, false, sizeof(BtPiece));
    add_spans(g, turns);
    if (g->correction.across == BT_COORDINATE_V)
        g->correction.centre = g_array_ref(g->named->v);
    else
        g->correction.centre = g_array_append_vals(g_array_new(false, false, sizeof(BtPiece)),
                                                   &(BtPiece){0, 1, {{g->level}}}, 1);
    g_array_append_val(corrections, g->correction);
    return true;
}

static size_t count_locked(const BtHull *hull)
{
    size_t count = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++)
        for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++)
            count += (p->marks & BT_MARK_LOCKED) != 0;
    return count;
}

bool bt_hull_has_shaped_lines(const BtHull *hull)
{
    g_autoptr(GArray) tracks = bt_hull_tracks(hull);
    bool any = count_locked(hull) >= 3;
    for (size_t k = 0; k < tracks->len; k++)
        any = any || !bt_ends_are_auto(bt_track_ends(hull, g_array_index(tracks, BtTrack, k)));
    return any;
}

bool bt_shape_lines(const BtHull *hull, const BtSurface *surface, const GPtrArray *bodies,
                    const GArray *lines, BtTrack required, GError **error)
{
    g_autoptr(GArray) tracks = bt_hull_tracks(hull);
    /* By body. They are kept aside until every line has been measured without them. */
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t b = 0; b < bodies->len; b++)
        g_ptr_array_add(found, bt_line_corrections_new());
    for (size_t k = 0; k < tracks->len; k++) {
        const BtTrack track = g_array_index(tracks, BtTrack, k);
        const BtEnds ends = bt_track_ends(hull, track);
        g_auto(Graph) g = graph_of(hull, surface, lines, track);
        bool shaped = !bt_ends_are_auto(ends);
        for (size_t i = 0; g.is_function && i < g.n; i++)
            shaped |= is_in_line(&g, i);
        if (shaped &&
            !shape_track(&g, ends, found->pdata[g.body],
                         bt_track_equal(track, required) && !bt_ends_are_auto(ends), error)) {
            g_autofree char *name = bt_track_name(hull, track);
            g_prefix_error(error, "%s: ", name);
            return false;
        }
    }
    for (size_t b = 0; b < bodies->len; b++) {
        BtLoftedBody *body = bodies->pdata[b];
        if (body) {
            g_array_unref(body->corrections);
            body->corrections = g_array_ref(found->pdata[b]);
        }
    }
    return true;
}
