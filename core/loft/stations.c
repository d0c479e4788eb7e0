#include "core/loft/stations.h"

#include "core/math/smoothstep.h"

/* The first guess at v is the length round a station, with the voids below a keel counted at this
 * share. Less makes a stem follow the knots; more suits the abrupt end of a skeg. */
static const double VOID_SHARE = 0.4;

/* A span is taken for straight from when it is this many times as long as its neighbour. */
static const double LONG_SPAN = 4;

/* As a share of the half-breadth: how far inside a flat of side its rough offsets may be. */
static const double ROUGH_FLAT = 2.5e-3;

/* Where the table has no waterlines, voids are this share of the depth apart. */
static const double VOID_SPACING = 1.0 / 12;

/* The half-breadth of a flat bottom is hard to read off a drawing, and the surface is all but level
 * there, so it has this share of an offset's weight. A point within the flat has less still. */
static const double FLOOR_EDGE_WEIGHT = 3e-3, FLOOR_WEIGHT = 1e-4;

typedef struct {
    BtNet *net;
    const BtShellOffsets *offsets;
} Layout;

static bool ends_at_deck(const BtShellStation *station)
{
    const BtShellPoint *top = &station->points[station->n - 1];
    return isnan(station->closes_by[1]) &&
           (top->at.y > 0 || (top->line && top->line->kind == BT_LINE_SHEER));
}

/* Whether the surface's lower edge is the station's first point, rather than on the port side. */
static bool starts_at_edge(const BtShellStation *station)
{
    return isnan(station->closes_by[0]) && station->points[0].at.y > 0;
}

/* The height at x of the surface's lower or upper edge, between the stations that end on it. NAN if
 * none does. */
static double edge_height(const BtShellOffsets *offsets, bool upper, double x)
{
    BtXZ aft = {NAN, NAN};
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        if (station->n == 0 || !(upper ? ends_at_deck(station) : starts_at_edge(station)))
            continue;
        const BtXZ here = {station->station->x, station->points[upper ? station->n - 1 : 0].at.z};
        if (here.x >= x)
            return isnan(aft.x) || aft.z == here.z
                       ? here.z
                       : aft.z + (here.z - aft.z) * (x - aft.x) / (here.x - aft.x);
        aft = here;
    }
    return aft.z;
}

static void add_void(const Layout *l, BtNetStation *station, double z, bool in_table)
{
    BtFitSample sample = bt_net_sample(l->net, BT_FIT_VOID, (BtXYZ){station->x, 0, z});
    sample.in_table = in_table;
    g_array_append_val(station->samples, sample);
}

static bool is_waterline_level(const BtHull *hull, double z)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        if (bt_hull_line(hull, j)->level == z)
            return true;
    return false;
}

/* Adds voids strictly between two heights: on the table's waterlines, or else evenly spaced. */
static void add_voids(const Layout *l, BtNetStation *station, double from, double to)
{
    const BtHull *hull = l->offsets->hull;
    const size_t before = station->samples->len;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        if (bt_hull_line(hull, j)->level > from && bt_hull_line(hull, j)->level < to)
            add_void(l, station, bt_hull_line(hull, j)->level, true);
    /* Between two waterlines, the hull may close anywhere. */
    if (is_waterline_level(hull, from) && is_waterline_level(hull, to))
        return;
    const double depth = l->offsets->highest - l->net->space.bottom;
    const int parts = (int)fmin(ceil((to - from) / (VOID_SPACING * depth)), 24);
    if (station->samples->len == before)
        for (int k = 1; k < parts; k++)
            add_void(l, station, from + (to - from) * k / parts, false);
}

static void add_edge_void(const Layout *l, BtNetStation *station, double z)
{
    add_void(l, station, z, is_waterline_level(l->offsets->hull, z));
}

static int knuckle_at(const BtShellStation *own, size_t k)
{
    const unsigned marks = own->points[k].marks;
    if (k + 1 == own->n || marks & BT_MARK_SMOOTH ||
        !(marks & (BT_MARK_KNUCKLE | BT_MARK_FOUND_KNUCKLE)))
        return 0;
    if (k == 0)
        return own->points[0].chine && !starts_at_edge(own);
    return bt_shell_turn(own, k) < 0 ? -1 : 1;
}

/* Whether two found knuckles that turn the same way stand for one between them. */
static bool bound_one_knuckle(const BtShellStation *own, size_t k)
{
    return k > 0 && k + 2 < own->n && knuckle_at(own, k) * knuckle_at(own, k + 1) > 0 &&
           !((own->points[k].marks | own->points[k + 1].marks) & BT_MARK_KNUCKLE) &&
           !knuckle_at(own, k - 1) && !knuckle_at(own, k + 2) && own->n > 4;
}

/* Adds a knuckle where the chords before point k and after the next would meet. */
static void add_knuckle_between(const Layout *l, BtNetStation *station, const BtShellStation *own,
                                size_t k)
{
    const BtYZ before = own->points[k - 1].at, a = own->points[k].at, b = own->points[k + 1].at;
    const double first = bt_shell_turn(own, k), second = bt_shell_turn(own, k + 1);
    const double gap = hypot(b.y - a.y, b.z - a.z), run = hypot(a.y - before.y, a.z - before.z);
    const double share = fmin(fmax(sin(second) / sin(first + second), 0.02), 1.5) * gap / run;
    BtFitSample sample = bt_net_sample(l->net, BT_FIT_GUESS,
                                       (BtXYZ){station->x, MAX(a.y + share * (a.y - before.y), 0),
                                               a.z + share * (a.z - before.z)});
    sample.knuckle = knuckle_at(own, k);
    sample.firmness = 1;
    g_array_append_val(station->samples, sample);
}

/* From 0 to 1: how surely the span from point k to the next is straight. People give no points
 * along a straight part, so that is a long span which its neighbours run into without turning. */
static double straightness(const BtShellStation *own, size_t k)
{
    const BtShellPoint *p = own->points + k;
    double longer = 0, smooth = 1;
    for (ptrdiff_t side = 0; side < 2; side++) {
        const size_t end = k + (size_t)side, next = side ? k + 2 : k - 1;
        if (next >= own->n || knuckle_at(own, end) || own->points[end + (size_t)side].after_gap)
            continue;
        const BtYZ a = own->points[end].at, b = own->points[next].at;
        longer = MAX(longer,
                     hypot(p[1].at.y - p->at.y, p[1].at.z - p->at.z) / hypot(b.y - a.y, b.z - a.z));
        const double beyond = next > 0 && next + 1 < own->n ? fabs(bt_shell_turn(own, next)) : 0;
        smooth *= 1 - bt_smoothstep(fabs(bt_shell_turn(own, end)) / (beyond + 0.01) - 1);
    }
    return smooth * bt_smoothstep(longer / LONG_SPAN - 1);
}

static void guide_straight_span(const Layout *l, BtNetStation *station, const BtShellStation *own,
                                size_t k)
{
    const BtYZ a = own->points[k].at, b = own->points[k + 1].at;
    /* A flat of side holds itself straight. */
    const double firmness =
        straightness(own, k) * bt_off_flat_of_side(&l->net->space, MIN(a.y, b.y));
    for (int part = 1; firmness > 0 && part < 4; part++) {
        BtFitSample sample = bt_net_sample(
            l->net, BT_FIT_GUESS,
            (BtXYZ){station->x, a.y + (b.y - a.y) * part / 4, a.z + (b.z - a.z) * part / 4});
        sample.firmness = firmness * BT_FIRM_GUESS;
        g_array_append_val(station->samples, sample);
    }
}

/* Above an offset in the flat of side, one that is a little inside it is taken for a rough part of
 * the flat. To follow it, the fit would have to turn hard out of the flat and back. */
static void keep_in_flat(const BtNet *net, BtFitSample *sample, const BtFitSample *below)
{
    const double depth = 1 - sample->at.y / net->space.breadth;
    const double share = (1 - below->off_flat) * (1 - bt_smoothstep(depth / ROUGH_FLAT - 1));
    if (share == 0)
        return;
    const double y = sample->at.y + share * (net->space.breadth - sample->at.y);
    sample->off_flat = bt_off_flat_of_side(&net->space, y);
    sample->target.y = bt_to_fit_space(&net->space, (BtXYZ){0, y, 0}).y;
}

static void add_offsets(const Layout *l, BtNetStation *station, const BtShellStation *own,
                        size_t first)
{
    size_t last = 0;
    for (size_t k = first; k < own->n; k++) {
        const BtShellPoint *point = &own->points[k];
        if (point->after_gap && k > first)
            add_voids(l, station, point[-1].at.z, point->at.z);
        else if (k > first && !(point->line && point[-1].line))
            guide_straight_span(l, station, own, k - 1);
        BtFitSample sample =
            bt_net_sample(l->net, BT_FIT_OFFSET, (BtXYZ){station->x, point->at.y, point->at.z});
        if (k > first)
            keep_in_flat(l->net, &sample, bt_fit_sample_at(station->samples, last));
        last = station->samples->len;
        sample.line = point->line ? point->line->id : BT_NO_ID;
        sample.in_table =
            point->line && point->line->kind == BT_LINE_WATERLINE && point->point->order == 0;
        sample.chine = point->chine;
        sample.corner = bt_station_has_corner(own->station, point->marks);
        const bool between = bound_one_knuckle(own, k);
        if (!between && !bound_one_knuckle(own, k - (k > 0)) && !(station->on_floor && k == first))
            sample.knuckle = knuckle_at(own, k);
        g_array_append_val(station->samples, sample);
        if (between)
            add_knuckle_between(l, station, own, k);
    }
}

static double lower_edge(const Layout *l, double x)
{
    const double z = l->net->space.flat_of_bottom ? NAN : edge_height(l->offsets, false, x);
    return isnan(z) ? l->net->space.bottom : z;
}

static double upper_edge(const Layout *l, double x)
{
    const double z = edge_height(l->offsets, true, x);
    return isnan(z) ? l->offsets->highest : z;
}

static void fill_empty_station(const Layout *l, BtNetStation *station)
{
    const double low = lower_edge(l, station->x), high = upper_edge(l, station->x);
    add_edge_void(l, station, low);
    add_voids(l, station, low, high);
    add_edge_void(l, station, high);
}

/* Leads a station away from a hard bottom along the parabola through its first three offsets. */
static void guide_hard_bottom(const Layout *l, BtNetStation *station)
{
    guint keel = 0;
    while (keel < station->samples->len &&
           bt_fit_sample_at(station->samples, keel)->kind != BT_FIT_OFFSET)
        keel++;
    const BtFitSample *s = bt_fit_sample_at(station->samples, keel);
    if (keel + 3 > station->samples->len || (keel > 0 && s->at.y > 0) || s[1].knuckle ||
        !(s[0].at.z < s[1].at.z && s[1].at.z < s[2].at.z))
        return;
    const BtXYZ a = s[0].at, b = s[1].at, c = s[2].at;
    const double first = (b.y - a.y) / (b.z - a.z), second = (c.y - b.y) / (c.z - b.z),
                 z = a.z + 0.1 * (b.z - a.z);
    const double y = a.y + (z - a.z) * (first + (z - b.z) * (second - first) / (c.z - a.z));
    BtFitSample sample = bt_net_sample(l->net, BT_FIT_GUESS, (BtXYZ){a.x, y, z});
    sample.firmness = 3 * BT_FIRM_GUESS;
    g_array_insert_val(station->samples, keel + 1, sample);
}

static void fill_station(const Layout *l, BtNetStation *station, const BtShellStation *own)
{
    const BtNet *net = l->net;
    const size_t floor = net->space.flat_of_bottom ? bt_shell_floor_points(l->offsets, own) : 0;
    station->on_floor = floor > 0 && floor < own->n && own->points[floor - 1].at.y > 0;
    const double keel = own->points[0].at.z, top = own->points[own->n - 1].at.z;
    const double low = fmin(lower_edge(l, station->x), own->closes_by[0]);
    if (l->offsets->body == 0 && !starts_at_edge(own) && low < keel) {
        add_edge_void(l, station, low);
        add_voids(l, station, low, keel);
    }
    add_offsets(l, station, own, station->on_floor ? floor - 1 : 0);
    if (station->on_floor && station->bottom != BT_BOTTOM_HARD)
        bt_fit_sample_at(station->samples, 0)->y_weight =
            floor > 1 ? FLOOR_WEIGHT : FLOOR_EDGE_WEIGHT;
    if (!net->by_height &&
        (own->station->bottom == BT_BOTTOM_HARD || own->station->bottom == BT_BOTTOM_VEE ||
         (net->space.flat_of_bottom && station->bottom == BT_BOTTOM_HARD)))
        guide_hard_bottom(l, station);
    const double high = fmax(upper_edge(l, station->x), own->closes_by[1]);
    const double least = isnan(own->closes_by[1]) ? 0.02 * (high - net->space.bottom) : 0;
    if (l->offsets->body == 0 && !ends_at_deck(own) && high > top + least) {
        add_voids(l, station, top, high);
        add_edge_void(l, station, high);
    }
    /* The station is one point, to which the whole girth shrinks. */
    if (station->samples->len == 1)
        g_array_append_vals(station->samples,
                            (BtFitSample[]){*bt_fit_sample_at(station->samples, 0)}, 1);
}

static bool is_ending_given(const BtHull *hull, BtSide side, double z)
{
    size_t n_profile;
    bt_hull_profile(hull, &n_profile);
    bool given = n_profile > 0;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        given |= bt_hull_line(hull, j)->level == z && bt_hull_line(hull, j)->endings[side].given;
    return given;
}

/* A station of zeros at the end of a table is there because the hull ends at it. The widest
 * waterlines reach it, unless they are well short. */
static void reach_empty_end(const Layout *l, BtNetStation *station, BtSide side)
{
    const BtShellStation *last = bt_shell_end(l->offsets, side, 1);
    for (size_t k = 0; k < station->samples->len; k++) {
        BtFitSample *sample = bt_fit_sample_at(station->samples, k);
        const double share = bt_shell_half_breadth(last, sample->at.z) / last->widest;
        if (sample->in_table && last->widest > 0 &&
            !is_ending_given(l->offsets->hull, side, sample->at.z))
            sample->reached = bt_smoothstep((share - 0.9) / 0.09) *
                              bt_shell_reach(l->offsets, side, sample->at.z);
    }
}

/* The empty cells round the edge of a full table are its keel, stem and stern. */
static void reach_edges(const BtNetStation *station, bool end)
{
    for (size_t k = 0; k < (end ? station->samples->len : 1); k++)
        if (bt_fit_sample_at(station->samples, k)->in_table)
            bt_fit_sample_at(station->samples, k)->kind = BT_FIT_OFFSET;
}

/* Returns the station's length in the fit's coordinates. */
static double set_first_guess(const BtNet *net, BtNetStation *station)
{
    BtFitSample *samples = bt_fit_sample_at(station->samples, 0);
    const size_t n = station->samples->len;
    double length = 0;
    size_t keel = 0;
    while (keel < n && samples[keel].kind == BT_FIT_VOID)
        keel++;
    if (keel == n || samples[keel].at.y > 0)
        keel = 0;
    for (size_t k = 1; k < n; k++) {
        const BtXYZ step = bt_xyz_minus(samples[k].target, samples[k - 1].target);
        samples[k].uv[BT_V] =
            samples[k - 1].uv[BT_V] + 1e-13 +
            hypot(net->by_height ? 0 : step.y, step.z) * (k <= keel ? VOID_SHARE : 1);
        length += hypot(step.y, step.z);
    }
    for (size_t k = 1; k < n; k++)
        samples[k].uv[BT_V] /= samples[n - 1].uv[BT_V];
    samples[0].pinned[BT_V] = samples[0].at.y > 0 || length == 0;
    samples[n - 1].pinned[BT_V] = true;
    return length;
}

/* An end condition at the keel asks for a slope there, which a round bottom does not have. */
static BtBottom bottom_of(const BtStation *station)
{
    const bool shaped = station->ends.start.kind != BT_END_AUTO;
    return station->bottom == BT_BOTTOM_AUTO && shaped ? BT_BOTTOM_HARD : station->bottom;
}

static BtNetStation new_station(const BtNet *net, double x, BtBottom bottom)
{
    return (BtNetStation){x,
                          bt_fit_space_x(&net->space, x),
                          g_array_new(false, false, sizeof(BtFitSample)),
                          false,
                          bottom,
                          {NAN, NAN},
                          .cells = 1};
}

static void add_end(const Layout *l, BtAddedStation added, BtSide side)
{
    if (isnan(added.x))
        return;
    BtNetStation station = new_station(l->net, added.x, BT_BOTTOM_AUTO);
    if (!added.flat)
        fill_empty_station(l, &station);
    for (size_t k = 0; k < station.samples->len; k++)
        bt_fit_sample_at(station.samples, k)->in_table = false;
    g_array_insert_val(l->net->stations, side == BT_AFT ? 0 : l->net->stations->len, station);
}

static double level_deck(const BtNet *net)
{
    double z = NAN;
    for (size_t i = 0; i < net->stations->len; i++) {
        const GArray *samples = bt_net_station(net, i)->samples;
        if (samples->len == 0)
            continue;
        const BtXYZ top = bt_fit_sample_at(samples, samples->len - 1)->at;
        if (!isnan(z) && top.z != z)
            return NAN;
        z = top.z;
    }
    return z;
}

void bt_lay_stations(BtNet *net, const BtShellOffsets *offsets, const BtAddedStation added[2])
{
    const Layout l = {net, offsets};
    const size_t n = offsets->stations->len;
    for (size_t i = 0; i < n; i++) {
        const BtShellStation *own = bt_shell_station(offsets, i);
        BtNetStation station = new_station(net, own->station->x, bottom_of(own->station));
        station.step = i + 1 < n && bt_station_joint(own->station) == BT_JOINT_STEP;
        if (own->n > 0)
            fill_station(&l, &station, own);
        else
            fill_empty_station(&l, &station);
        const bool ends_table =
            own->index == 0 || own->index + 1 == bt_hull_n_stations(offsets->hull);
        if (net->by_height)
            reach_edges(&station, ends_table && own->n == 0 && isnan(added[i > 0].x));
        else if (own->n == 0 && ends_table && n > 3 && isnan(added[i > 0].x))
            reach_empty_end(&l, &station, i == 0 ? BT_AFT : BT_FORE);
        g_array_append_val(net->stations, station);
    }
    add_end(&l, added[BT_AFT], BT_AFT);
    add_end(&l, added[BT_FORE], BT_FORE);
    /* The mean along the hull, which an added station does not change. */
    double sum = 0, weights = 0;
    for (size_t i = 0; i < net->stations->len; i++) {
        BtNetStation *station = bt_net_station(net, i);
        const double weight = station[i + 1 < net->stations->len].u - station[-(i > 0)].u;
        if (station->samples->len > 0) {
            sum += weight * set_first_guess(net, station);
            weights += weight;
        }
    }
    net->girth = sum / weights;
    net->deck = level_deck(net);
    net->floor =
        net->space.flat_of_bottom || net->space.bottom < offsets->lowest ? net->space.bottom : NAN;
}
