/* Each shape is a shift from the line as it was lofted. The shift is zero at every offset, so it
 * leaves the lines that cross this one where they were. */
#include "core/loft/shaping.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/loft/correction.h"
#include "core/math/spline.h"
#include "core/surface/section.h"

/* The pieces into which a span is divided: of a straight run, and of any other line. */
enum { PARTS = 16, BEND_PARTS = 4 };

/* As shares of a span: the steps at which a line is measured to shape it, and to check the result.
 * They differ, so that an error of measurement cannot confirm itself. */
static const double SHAPING_STEP = 2e-4, CHECKING_STEP = 5e-4;

/* A slope needs less precision than a second derivative, so it is measured at this share of those
 * steps. It can then be found where the second derivative is infinite. */
static const double SLOPE_STEP = 0.1;

/* A condition is met if the slope, or the second derivative times the span, is this near. */
static const double MET = 0.01;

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
    double step;      /* as a share of a span, at which it is measured */
} Graph;

/* A change of slope at one end of a span. That brings a change of the second derivative with it, as
 * in a batten, to which `extra` is added. */
typedef struct {
    double turn, extra;
} Bend;

static void graph_clear(Graph *graph)
{
    g_free(graph->place);
    g_free(graph->locked);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Graph, graph_clear)

static double chord_at(const Graph *g, size_t k, double place)
{
    const double share = (place - g->place[k]) / (g->place[k + 1] - g->place[k]);
    return g->value[k] + share * (g->value[k + 1] - g->value[k]);
}

/* The line on the surface, at a place within span k; NAN where there is no hull. Of several
 * crossings, it takes the nearest to the chord. */
static double on_surface(const Graph *g, size_t k, double place)
{
    const BtCoordinate moved = g->correction.moved;
    if (g->named)
        return bt_yz_get(bt_named_line_point(g->named, place),
                         moved == BT_COORDINATE_Y ? BT_AXIS_Y : BT_AXIS_Z);
    const bool station = g->correction.along == BT_COORDINATE_Z;
    g_autoptr(BtSection) section = bt_section_new(g->surface, station ? g->level : place);
    if (moved == BT_COORDINATE_Y)
        return bt_section_half_breadth(section, station ? place : g->level);
    const BtYZ chord = {-bt_buttock_plane(g->surface, g->level).distance, chord_at(g, k, place)};
    g_autoptr(GArray) crossings = bt_section_crossings(section, chord, (BtYZ){0, 1});
    double off = NAN;
    for (size_t c = 0; c < crossings->len; c++) {
        const BtCrossing *crossing = &g_array_index(crossings, BtCrossing, c);
        if (crossing->kind != BT_SEGMENT_DECK && !(fabs(crossing->distance) >= fabs(off)))
            off = crossing->distance;
    }
    return chord.z + off;
}

/* The same, but where there is no hull a half-breadth is 0 and a height is the chord's. */
static double lofted(const Graph *g, size_t k, double place)
{
    const double value = on_surface(g, k, place);
    if (!isnan(value))
        return value;
    return g->correction.moved == BT_COORDINATE_Y ? 0 : chord_at(g, k, place);
}

/* Writes the lofted line's value and first two derivatives, by the cubic through four points that
 * go from `place` towards the middle of span k. */
static void measure(const Graph *g, size_t k, double place, double derivatives[3])
{
    /* A very short span is measured as if it were longer, to stay clear of rounding error. */
    const double *ends = g->place + k, h = ends[1] - ends[0];
    const double length = CLAMP(0.05 * bt_surface_bounds(g->surface).y_max, h, 50 * h);
    const double step = copysign(g->step * length, ends[0] + ends[1] - 2 * place);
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

/* Adds the value and slope, at t from one end of a span of signed length h, of the cubic spline
 * that has this bend there. It is zero at both ends, and joins the next span with no jump in
 * curvature. */
static void add_bend_at(Bend bend, double h, double t, double shift[2])
{
    const double turn = bend.turn * h / 3, extra = bend.extra * h * h / 36;
    const double weights[] = {turn + 2 * extra, -turn - 3 * extra, extra};
    for (int k = 0; k < 3; k++) {
        const double rate = 1 << k, left = MAX(1 - rate * t, 0);
        shift[0] += t > 0 ? weights[k] * left * left * left : 0;
        shift[1] -= 3 * rate * weights[k] * left * left / h;
    }
}

static void add_bends(Graph *g, double from, double to, Bend start, Bend end)
{
    const double h = (to - from) / BEND_PARTS;
    double shift[BEND_PARTS + 1][2] = {{0}};
    for (size_t i = 0; i <= BEND_PARTS; i++) {
        add_bend_at(start, to - from, (double)i / BEND_PARTS, shift[i]);
        add_bend_at(end, from - to, 1 - (double)i / BEND_PARTS, shift[i]);
    }
    for (size_t i = 0; i < BEND_PARTS; i++)
        add_piece(
            g, from + h * (double)i, i + 1 == BEND_PARTS ? to : from + h * (double)(i + 1),
            bt_poly_cubic(shift[i][0], h * shift[i][1], shift[i + 1][0], h * shift[i + 1][1]));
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

/* The index of the offset that is `count` from the start or the `end`. */
static size_t inward(const Graph *g, bool end, size_t count)
{
    return end ? g->n - 1 - count : count;
}

/* From that offset to the next one inwards, so negative at the end. */
static double span_inward(const Graph *g, bool end, size_t count)
{
    return g->place[inward(g, end, count + 1)] - g->place[inward(g, end, count)];
}

/* Measures the line at such an offset, on the side that is nearer to that end. */
static void measure_inward(const Graph *g, bool end, size_t count, double derivatives[3])
{
    const size_t span = count > 0 ? count - 1 : 0;
    measure(g, end ? g->n - 2 - span : span, g->place[inward(g, end, count)], derivatives);
}

static double second_inward(const Graph *g, bool end, size_t count)
{
    double derivatives[3];
    measure_inward(g, end, count, derivatives);
    return derivatives[2];
}

static double end_slope(const Graph *g, bool end)
{
    Graph finer = *g;
    finer.step *= SLOPE_STEP;
    double derivatives[3];
    measure_inward(&finer, end, 0, derivatives);
    return derivatives[1];
}

static bool refers_to_next_offset(BtEnd condition)
{
    return condition.kind == BT_END_PARABOLIC || condition.kind == BT_END_GENERAL;
}

/* The second derivative that a condition asks for. Where the two ends depend on each other, it is
 * that of the plain spline through the offsets. */
static double wanted_second(const Graph *g, const BtSpline *plain, BtEnds ends, bool end)
{
    const BtEnd condition = end ? ends.end : ends.start;
    if (refers_to_next_offset(condition) &&
        (g->n > 2 || !refers_to_next_offset(end ? ends.start : ends.end))) {
        const double next = second_inward(g, end, 1);
        return condition.kind == BT_END_GENERAL ? (condition.value - condition.lambda * next) / 2
                                                : next;
    }
    if (condition.kind == BT_END_NOT_A_KNOT && g->n > 3) {
        const double next = second_inward(g, end, 1);
        return next +
               (next - second_inward(g, end, 2)) * span_inward(g, end, 0) / span_inward(g, end, 1);
    }
    return bt_spline_derivative(plain, g->place[inward(g, end, 0)], 2);
}

/* The bend at the start or the `end` of the line that makes its condition hold. */
static Bend end_bend(const Graph *g, const BtSpline *plain, BtEnds ends, bool end)
{
    const BtEndKind kind = end ? ends.end.kind : ends.start.kind;
    const double h = span_inward(g, end, 0);
    const double turn =
        bt_spline_derivative(plain, g->place[inward(g, end, 0)], 1) - end_slope(g, end);
    if (kind == BT_END_SLOPE)
        return (Bend){turn};
    const double second = wanted_second(g, plain, ends, end) - second_inward(g, end, 0);
    return kind == BT_END_PERIODIC ? (Bend){turn, second + 6 * turn / h} : (Bend){-second * h / 6};
}

/* Whether two bends at one end give the same slope and second derivative, to within MET. */
static bool bends_agree(const Graph *g, BtEndKind kind, bool end, Bend a, Bend b)
{
    const double h = span_inward(g, end, 0), turn = a.turn - b.turn;
    const double second = (a.extra - b.extra) * h - 6 * turn;
    return fabs(turn) < MET && (kind == BT_END_SLOPE || fabs(second) < MET);
}

/* Whether a bend would take a half-breadth below zero within the end span. */
static bool crosses_centreline(const Graph *g, bool end, Bend bend)
{
    const double from = g->place[inward(g, end, 0)], h = span_inward(g, end, 0);
    for (double t = 0.75; g->correction.moved == BT_COORDINATE_Y && t > g->step; t *= 0.7) {
        double shift[2] = {0};
        add_bend_at(bend, h, t, shift);
        if (shift[0] < 0 && lofted(g, end ? g->n - 2 : 0, from + t * h) + shift[0] <
                                -bt_surface_rounding(g->surface))
            return true;
    }
    return false;
}

/* Why the condition at one end cannot apply. If it can, this is NULL and writes its bend. */
static const char *end_obstacle(const Graph *g, const BtSpline *plain, BtEnds ends, bool end,
                                Bend *bend)
{
    if (is_straight(g, end ? g->n - 2 : 0))
        return _("the line is locked straight there");
    const double h = span_inward(g, end, 0);
    if (isnan(on_surface(g, end ? g->n - 2 : 0, g->place[inward(g, end, 0)] + CHECKING_STEP * h)))
        return _("the surface does not reach the line there");
    Graph coarser = *g;
    coarser.step = 2 * CHECKING_STEP;
    if (!(fabs(end_slope(g, end)) < STEEPEST) ||
        fabs(second_inward(&coarser, end, 0) * h) > STEEPEST)
        return _("the line turns square there, so that its slope is all but infinite");
    const Bend found = end_bend(g, plain, ends, end);
    coarser.step = CHECKING_STEP;
    if (!bends_agree(g, end ? ends.end.kind : ends.start.kind, end, found,
                     end_bend(&coarser, plain, ends, end)))
        return _("the line bends too abruptly there");
    if (crosses_centreline(g, end, found))
        return _("it would take the line across the centreline");
    *bend = found;
    return NULL;
}

/* The bend at one end of a curved span that makes it run into a straight one there. */
static Bend join_bend(const Graph *g, size_t span, bool end)
{
    const size_t next = end ? span + 1 : span - 1;
    double own[3];
    if (!is_straight(g, next))
        return (Bend){0};
    measure(g, span, g->place[span + end], own);
    return (Bend){chord_slope(g, next) - own[1]};
}

/* `bends` are those at the line's two ends. Beyond them the shift dies away in half a span. */
static void add_spans(Graph *g, const Bend bends[2])
{
    const size_t last = g->n - 1;
    const double before = span_inward(g, false, 0), after = span_inward(g, true, 0);
    add_bends(g, g->place[0] - before / 2, g->place[0], (Bend){0},
              (Bend){bends[0].turn, bends[0].extra - 18 * bends[0].turn / before});
    for (size_t k = 0; k < last; k++)
        if (is_straight(g, k))
            add_straight(g, k);
        else
            add_bends(g, g->place[k], g->place[k + 1], k == 0 ? bends[0] : join_bend(g, k, false),
                      k + 1 == last ? bends[1] : join_bend(g, k, true));
    add_bends(g, g->place[last], g->place[last] - after / 2,
              (Bend){bends[1].turn, bends[1].extra - 18 * bends[1].turn / after}, (Bend){0});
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
               .level = line ? line->level : bt_hull_find_station(hull, track.id, NULL)->x,
               .step = SHAPING_STEP};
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
        return _("it has fewer than two offsets");
    if (!g->is_function)
        return _("it turns back on itself, or lies on two hulls");
    if (g->named && g->named->on_centreline && g->correction.moved == BT_COORDINATE_Y)
        return _("it lies on the centreline");
    return NULL;
}

static void add_closings(Graph *g, BtEnds ends)
{
    if (ends.start.kind != BT_END_AUTO)
        add_closing(g, false);
    if (ends.end.kind != BT_END_AUTO)
        add_closing(g, true);
}

static bool shape_track(Graph *g, BtEnds ends, GArray *corrections, BtEndsReport *report,
                        GError **error)
{
    add_closings(g, ends);
    const bool given[2] = {ends.start.kind != BT_END_AUTO, ends.end.kind != BT_END_AUTO};
    const char **causes = report->causes;
    for (size_t end = 0; end < 2; end++)
        causes[end] = given[end] ? obstacle(g) : NULL;
    if (obstacle(g))
        return true;
    g_autoptr(BtSpline) plain = bt_spline_new(g->place, g->value, g->n, ends, error);
    if (!plain || (g->named && !g->named->body))
        return plain != NULL;
    Bend bends[2] = {{0}};
    for (size_t end = 0; end < 2; end++)
        causes[end] = given[end] ? end_obstacle(g, plain, ends, end, &bends[end]) : NULL;
    for (size_t end = 0; end < 2; end++)
        if (ends.start.kind == BT_END_PERIODIC && !causes[end] && causes[!end]) {
            causes[end] = _("periodic needs both ends");
            bends[end] = (Bend){0};
        }
    g->correction.shift = g_array_new(false, false, sizeof(BtPiece));
    add_spans(g, bends);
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
                    const GArray *lines, BtEndsReport *report, GError **error)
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
        BtEndsReport unwanted,
            *own = report && bt_track_equal(track, report->track) ? report : &unwanted;
        if (shaped && !shape_track(&g, ends, found->pdata[g.body], own, error)) {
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

void bt_check_shaped_line(const BtHull *hull, const BtSurface *surface, const GArray *lines,
                          BtEndsReport *report)
{
    const BtEnds ends = bt_track_ends(hull, report->track);
    g_auto(Graph) g = graph_of(hull, surface, lines, report->track);
    g.step = CHECKING_STEP;
    add_closings(&g, ends);
    g_autoptr(BtSpline) plain =
        obstacle(&g) ? NULL : bt_spline_new(g.place, g.value, g.n, ends, NULL);
    for (size_t end = 0; end < 2; end++) {
        const BtEndKind kind = end ? ends.end.kind : ends.start.kind;
        if (kind != BT_END_AUTO && !report->causes[end] &&
            !(plain && bends_agree(&g, kind, end, end_bend(&g, plain, ends, end), (Bend){0})))
            report->disturbed[end] = true;
    }
}
