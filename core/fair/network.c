#include "core/fair/network.h"

#include "core/hull/size.h"

#include <math.h>

/* A point of the hull, with the indices of its station and of its offsets. */
typedef struct {
    const BtPoint *point;
    const BtLine *line;
    size_t station;
    int offset[2]; /* by BtAxis */
    int chines_below;
    /* Twice its body, and one more if the station is going down here. A line is faired on each side
     * of each hull by itself. */
    unsigned side;
} Crossing;

/* The network while it is being built. */
typedef struct {
    const BtHull *hull;
    GArray *offsets, *nodes, *runs;
    GArray **by_line; /* of Crossing */
    size_t n_lines;
    unsigned n_sides, main_side; /* as in Crossing; the matrices are of the main side */
    BtSmoothRun current;         /* the run that nodes are being added to */
} Builder;

static BtOffset *offset_of(const Builder *b, int index)
{
    return &g_array_index(b->offsets, BtOffset, index);
}

static int add_offset(Builder *b, BtOffset offset)
{
    offset.representative = (int)b->offsets->len;
    g_array_append_val(b->offsets, offset);
    return offset.representative;
}

static void add_node(Builder *b, BtRunNode node)
{
    g_array_append_val(b->nodes, node);
    b->current.n++;
}

static void open_run(Builder *b, BtTrack track, bool is_section, BtEnd start)
{
    b->current = (BtSmoothRun){track, is_section, {start}, b->nodes->len, 0};
}

/* Ends the current run and starts the next on the same line. At a knuckle, the new run starts with
 * the last node of the old. */
static void split_run(Builder *b, bool knuckle)
{
    if (b->current.n == 0)
        return;
    g_array_append_val(b->runs, b->current);
    open_run(b, b->current.track, b->current.is_section, (BtEnd){BT_END_AUTO});
    if (knuckle)
        add_node(b, g_array_index(b->nodes, BtRunNode, b->nodes->len - 1));
}

/* Ends a line, and gives its last run the line's end condition. */
static void close_run(Builder *b, BtEnd end)
{
    if (b->current.n > 0)
        b->current.ends.end = end;
    else if (b->runs->len > 0) {
        BtSmoothRun *last = &g_array_index(b->runs, BtSmoothRun, b->runs->len - 1);
        if (bt_track_equal(last->track, b->current.track))
            last->ends.end = end;
    }
    split_run(b, false);
}

/* Whether this coordinate of a point may change. A waterline fixes z, and a buttock y. A point on
 * no line moves along whichever axis is more nearly normal to its section. */
static bool is_offset(const Crossing *crossing, const BtPoint *points, size_t n, BtAxis axis)
{
    if (crossing->line)
        return crossing->line->kind != (axis == BT_AXIS_Y ? BT_LINE_BUTTOCK : BT_LINE_WATERLINE);
    const BtPoint *below = crossing->point - (crossing->point > points);
    const BtPoint *above = crossing->point + (crossing->point + 1 < points + n);
    const bool upright =
        fabs(above->datum.y - below->datum.y) <= 2 * fabs(above->datum.z - below->datum.z);
    return upright == (axis == BT_AXIS_Y);
}

/* Ties a point to the one before it on its station, so that fairing cannot separate them: in y and
 * z if they coincide, as where lines meet, and in z if they are level, as across a flat bottom. */
static void tie_to_previous(Builder *b, Crossing *crossing, const Crossing *last)
{
    if (!last->point || crossing->point->datum.z != last->point->datum.z)
        return;
    const bool coincide = crossing->point->datum.y == last->point->datum.y;
    for (BtAxis axis = coincide ? BT_AXIS_Y : BT_AXIS_Z; axis <= BT_AXIS_Z; axis++) {
        const int own = crossing->offset[axis], other = last->offset[axis];
        if (own != BT_FIXED && other != BT_FIXED) {
            offset_of(b, own)->representative = crossing->offset[axis] = other;
            offset_of(b, other)->locked |= offset_of(b, own)->locked;
            offset_of(b, other)->trusted = true;
        } else if (MAX(own, other) != BT_FIXED && coincide) {
            offset_of(b, MAX(own, other))->locked = true;
        }
    }
}

/* Whether the line along the ship may turn at the point. */
static bool has_corner(const BtHull *hull, const BtPoint *point)
{
    size_t i;
    const BtStation *station = bt_hull_find_station(hull, point->station, &i);
    return bt_station_has_corner(station, point->marks) ||
           bt_station_joint(station) == BT_JOINT_STEP ||
           (i > 0 && bt_station_joint(bt_hull_station(hull, i - 1)) == BT_JOINT_STEP);
}

/* Adds an offset for each coordinate of the point that may change. */
static void add_offsets(Builder *b, Crossing *crossing, int knuckles_below, bool knuckle)
{
    size_t n;
    const BtPoint *point = crossing->point,
                  *points = bt_hull_body_points(b->hull, crossing->station, point->body, &n);
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++) {
        const BtOffset offset = {
            .kind = (BtOffsetKind)axis,
            .point = point->id,
            .station = point->station,
            .line = point->line,
            .at = bt_yz_get(point->at, axis),
            .datum = bt_yz_get(point->datum, axis),
            .locked = point->marks & BT_MARK_LOCKED || (axis == BT_AXIS_Y && point->at.y == 0),
            .trusted = (point->marks & BT_MARK_TRUSTED) != 0,
            .knuckles_below = {knuckles_below, knuckles_below + knuckle},
            .chines_below = crossing->chines_below,
            .on_waterline = crossing->line && crossing->line->kind == BT_LINE_WATERLINE,
            .on_buttock = crossing->line && crossing->line->kind == BT_LINE_BUTTOCK,
            .corner = has_corner(b->hull, point),
        };
        crossing->offset[axis] = BT_FIXED;
        if (is_offset(crossing, points, n, axis))
            crossing->offset[axis] = add_offset(b, offset);
    }
}

static bool is_kind(const BtLine *line, BtLineKind kind)
{
    return line && line->kind == kind;
}

/* Whether there is an empty cell between two points of a station. In a table of waterlines alone,
 * that is the gap between a bulb and the hull above it. */
static bool skips_a_waterline(const Crossing *last, size_t last_line, const Crossing *crossing,
                              size_t line)
{
    return is_kind(last->line, BT_LINE_WATERLINE) && is_kind(crossing->line, BT_LINE_WATERLINE) &&
           line > last_line + 1;
}

/* Whether a waterline's point is where the station goes down, as on the inner side of a tunnel. */
static bool is_on_inner_side(const Crossing *crossing, const BtPoint *points, size_t n)
{
    const BtPoint *point = crossing->point;
    const BtPoint *before = point - (point > points), *after = point + (point + 1 < points + n);
    return is_kind(crossing->line, BT_LINE_WATERLINE) && after->at.z < before->at.z &&
           point->order > 0;
}

/* On a line, a knuckle that was found at import may be a slip, which its line can still show. */
static bool is_knuckle(const BtPoint *point, const BtLine *line)
{
    const bool by_default =
        is_kind(line, BT_LINE_CHINE) || (!line && point->marks & BT_MARK_FOUND_KNUCKLE);
    return point->marks & BT_MARK_KNUCKLE || is_kind(line, BT_LINE_SHEER) ||
           is_kind(line, BT_LINE_KEEL) || (by_default && !(point->marks & BT_MARK_SMOOTH));
}

/* Adds the offsets and the runs of one body at station i, and lists its points under their
 * longitudinal lines. */
static void add_station(Builder *b, size_t i, unsigned body)
{
    const BtStation *station = bt_hull_station(b->hull, i);
    size_t n, last_line = 0;
    const BtPoint *points = bt_hull_body_points(b->hull, i, body, &n);
    if (n == 0)
        return;
    b->main_side = MIN(b->main_side, 2 * body);
    open_run(b, (BtTrack){station->id, BT_AXIS_Y}, true, station->ends.start);
    Crossing last = {0};
    int knuckles_below = 0, chines_below = 0;
    for (const BtPoint *point = points; point < points + n; point++) {
        size_t j = 0;
        Crossing crossing = {point, bt_hull_find_line(b->hull, point->line, &j), i,
                             .chines_below = chines_below};
        if (is_kind(crossing.line, BT_LINE_WATERLINE) && point->at.y == 0)
            continue;
        const bool chine = is_kind(crossing.line, BT_LINE_CHINE);
        const bool knuckle = is_knuckle(point, crossing.line);
        crossing.side = 2 * body + is_on_inner_side(&crossing, points, n);
        b->n_sides = MAX(b->n_sides, crossing.side + 1);
        add_offsets(b, &crossing, knuckles_below, knuckle);
        tie_to_previous(b, &crossing, &last);
        if (crossing.line)
            g_array_append_val(b->by_line[j], crossing);
        if (skips_a_waterline(&last, last_line, &crossing, j))
            split_run(b, false);
        if (!last.point || last.point->at.y != point->at.y || last.point->at.z != point->at.z)
            add_node(b, (BtRunNode){{point->at.z, point->at.y},
                                    {crossing.offset[BT_AXIS_Z], crossing.offset[BT_AXIS_Y]}});
        if (knuckle && b->current.n > 1 && point + 1 < points + n)
            split_run(b, true);
        knuckles_below += knuckle;
        chines_below += chine;
        last = crossing;
        last_line = j;
    }
    close_run(b, station->ends.end);
}

/* Whether crossing k is the line's only one at its station. A buttock that crosses a station more
 * than once is not a function of x there, so its run is broken. */
static bool is_only_crossing(const GArray *crossings, size_t k)
{
    const Crossing *crossing = &g_array_index(crossings, Crossing, k);
    return (k == 0 || crossing[-1].station != crossing->station) &&
           (k + 1 == crossings->len || crossing[1].station != crossing->station);
}

/* A new array of the crossings of line j that are on one side. */
static GArray *crossings_on(const Builder *b, size_t j, unsigned side)
{
    GArray *crossings = g_array_new(false, false, sizeof(Crossing));
    for (size_t k = 0; k < b->by_line[j]->len; k++)
        if (g_array_index(b->by_line[j], Crossing, k).side == side)
            g_array_append_val(crossings, g_array_index(b->by_line[j], Crossing, k));
    return crossings;
}

/* Adds the runs of line j in one view, on one side. `endings` are the offsets of its aft and
 * forward endings, or BT_FIXED. */
static void add_track(Builder *b, size_t j, BtAxis axis, unsigned side, const int endings[2])
{
    const BtLine *line = bt_hull_line(b->hull, j);
    g_autoptr(GArray) crossings = crossings_on(b, j, side);
    if (crossings->len == 0)
        return;
    const BtEnds ends = side == b->main_side ? line->ends[axis] : (BtEnds){{BT_END_AUTO}};
    open_run(b, (BtTrack){line->id, axis}, false, ends.start);
    for (size_t k = 0; k < crossings->len; k++) {
        const Crossing *crossing = &g_array_index(crossings, Crossing, k);
        const double x = bt_hull_station(b->hull, crossing->station)->x;
        if (k == 0 && endings[BT_AFT] != BT_FIXED && line->endings[BT_AFT].x < x)
            add_node(b, (BtRunNode){{line->endings[BT_AFT].x, 0}, {endings[BT_AFT], BT_FIXED}});
        /* A waterline or buttock has a corner where it crosses a chine. */
        if (k > 0 && !bt_line_is_named(line) && crossing[-1].chines_below != crossing->chines_below)
            split_run(b, false);
        /* It has a gap where it misses a station that has other points. */
        if (k > 0 && !bt_line_is_named(line) && crossing[-1].station + 1 < crossing->station) {
            size_t n_between = 0;
            for (size_t i = crossing[-1].station + 1; i < crossing->station && n_between == 0; i++)
                bt_hull_points(b->hull, i, &n_between);
            if (n_between > 0)
                split_run(b, false);
        }
        if (!is_only_crossing(crossings, k)) {
            split_run(b, false);
            continue;
        }
        add_node(b, (BtRunNode){{x, bt_yz_get(crossing->point->at, axis)},
                                {BT_FIXED, crossing->offset[axis]}});
        if (k + 1 == crossings->len && endings[BT_FORE] != BT_FIXED && line->endings[BT_FORE].x > x)
            add_node(b, (BtRunNode){{line->endings[BT_FORE].x, 0}, {endings[BT_FORE], BT_FIXED}});
        else if (has_corner(b->hull, crossing->point) && k + 1 < crossings->len)
            split_run(b, true);
    }
    close_run(b, ends.end);
}

/* Returns the index of the new offset, or BT_FIXED if the ending is not given. */
static int add_ending(Builder *b, const BtLine *line, BtSide side)
{
    const BtEnding *ending = &line->endings[side];
    if (!ending->given)
        return BT_FIXED;
    return add_offset(b, (BtOffset){BT_OFFSET_X, .line = line->id, .side = side, .at = ending->x,
                                    .datum = ending->datum, .locked = ending->locked});
}

/* Adds the longitudinal lines, and then the stern and stem profiles through their endings. */
static void add_lines(Builder *b)
{
    static const int NO_ENDINGS[2] = {BT_FIXED, BT_FIXED};
    const size_t n = b->n_lines;
    g_autofree int *endings = g_new(int, 2 * n + 1);
    for (size_t j = 0; j < n; j++) {
        const BtLine *line = bt_hull_line(b->hull, j);
        for (BtSide side = BT_AFT; side <= BT_FORE; side++)
            endings[2 * j + side] = add_ending(b, line, side);
        for (unsigned side = 0; side < b->n_sides; side++) {
            /* An ending is on the centreline. */
            const int *own = side == 0 ? &endings[2 * j] : NO_ENDINGS;
            if (line->kind != BT_LINE_BUTTOCK)
                add_track(b, j, BT_AXIS_Y, side, own);
            if (line->kind != BT_LINE_WATERLINE)
                add_track(b, j, BT_AXIS_Z, side, own);
        }
    }
    for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
        open_run(b, (BtTrack){BT_NO_ID}, true, (BtEnd){BT_END_AUTO});
        for (size_t j = 0; j < n; j++) {
            const BtLine *line = bt_hull_line(b->hull, j);
            if (endings[2 * j + side] != BT_FIXED)
                add_node(b, (BtRunNode){{line->level, line->endings[side].x},
                                        {BT_FIXED, endings[2 * j + side]}});
        }
        split_run(b, false);
    }
}

/* Adds one coordinate of a point of the profile. It stays as it is where the profile runs square
 * to it, as along a level keel or a plumb transom, and at the profile's two ends. */
static int add_profile_offset(Builder *b, const BtProfilePoint *p, bool is_end, BtOffsetKind kind)
{
    const bool x = kind == BT_OFFSET_X;
    const bool locked = p->marks & BT_MARK_LOCKED || is_end ||
                        (x ? p[-1].datum.x == p->datum.x || p[1].datum.x == p->datum.x
                           : p[-1].datum.z == p->datum.z || p[1].datum.z == p->datum.z);
    return add_offset(b, (BtOffset){kind, p->id, .at = x ? p->at.x : p->at.z,
                                    .datum = x ? p->datum.x : p->datum.z, .locked = locked,
                                    .trusted = true, .on_profile = true});
}

static void add_profile(Builder *b)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(b->hull, &n);
    open_run(b, (BtTrack){BT_NO_ID}, false, (BtEnd){BT_END_AUTO});
    for (size_t k = 0; k < n; k++) {
        const BtProfilePoint *p = &points[k];
        const bool is_end = k == 0 || k + 1 == n;
        const int x = add_profile_offset(b, p, is_end, BT_OFFSET_X);
        const int z = add_profile_offset(b, p, is_end, BT_OFFSET_Z);
        add_node(b, (BtRunNode){{p->at.x, p->at.z}, {x, z}});
        if (!is_end && p->marks & (BT_MARK_KNUCKLE | BT_MARK_CORNER | BT_MARK_FOUND_KNUCKLE))
            split_run(b, true);
    }
    split_run(b, false);
}

/* The matrix of the waterlines for BT_AXIS_Y, or of the buttocks for BT_AXIS_Z. */
static BtOffsetMatrix matrix_of(const Builder *b, BtAxis axis)
{
    const BtLineKind kind = axis == BT_AXIS_Y ? BT_LINE_WATERLINE : BT_LINE_BUTTOCK;
    const size_t first = axis == BT_AXIS_Y ? 0 : bt_hull_n_waterlines(b->hull);
    BtOffsetMatrix matrix = {{bt_hull_n_stations(b->hull), 0}};
    while (first + matrix.n[1] < b->n_lines &&
           bt_hull_line(b->hull, first + matrix.n[1])->kind == kind)
        matrix.n[1]++;
    matrix.at[0] = g_new(double, matrix.n[0] + 1);
    matrix.at[1] = g_new(double, matrix.n[1] + 1);
    matrix.cells = g_new(int, matrix.n[0] * matrix.n[1] + 1);
    for (size_t i = 0; i < matrix.n[0]; i++)
        matrix.at[0][i] = bt_hull_station(b->hull, i)->x;
    for (size_t k = 0; k < matrix.n[0] * matrix.n[1]; k++)
        matrix.cells[k] = BT_FIXED;
    for (size_t j = 0; j < matrix.n[1]; j++) {
        g_autoptr(GArray) crossings = crossings_on(b, first + j, b->main_side);
        matrix.at[1][j] = bt_hull_line(b->hull, first + j)->level;
        for (size_t k = 0; k < crossings->len; k++) {
            const Crossing *crossing = &g_array_index(crossings, Crossing, k);
            if (is_only_crossing(crossings, k))
                matrix.cells[crossing->station * matrix.n[1] + j] = crossing->offset[axis];
        }
    }
    return matrix;
}

BtNetwork *bt_network_new(const BtHull *hull)
{
    const size_t n_lines = bt_hull_n_lines(hull);
    Builder b = {hull,
                 g_array_new(false, false, sizeof(BtOffset)),
                 g_array_new(false, false, sizeof(BtRunNode)),
                 g_array_new(false, false, sizeof(BtSmoothRun)),
                 g_new0(GArray *, n_lines + 1),
                 n_lines,
                 .main_side = G_MAXUINT};
    for (size_t j = 0; j < n_lines; j++)
        b.by_line[j] = g_array_new(false, false, sizeof(Crossing));
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (unsigned body = 0; body < BT_MAX_BODIES; body++)
            add_station(&b, i, body);
    add_lines(&b);
    add_profile(&b);

    BtNetwork *network = g_new(BtNetwork, 1);
    *network = (BtNetwork){b.offsets->len, b.nodes->len, b.runs->len,
                           .matrices = {matrix_of(&b, BT_AXIS_Y), matrix_of(&b, BT_AXIS_Z)}};
    network->offsets = (void *)g_array_free(b.offsets, false);
    network->nodes = (void *)g_array_free(b.nodes, false);
    network->runs = (void *)g_array_free(b.runs, false);
    network->breadth = bt_typical_breadth(hull);
    network->base_z = bt_hull_n_waterlines(hull) > 0 ? bt_hull_line(hull, 0)->level : 0;
    for (size_t j = 0; j < n_lines; j++)
        g_array_unref(b.by_line[j]);
    g_free(b.by_line);
    return network;
}

void bt_network_free(BtNetwork *network)
{
    if (!network)
        return;
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++) {
        g_free(network->matrices[axis].at[0]);
        g_free(network->matrices[axis].at[1]);
        g_free(network->matrices[axis].cells);
    }
    g_free(network->offsets);
    g_free(network->nodes);
    g_free(network->runs);
    g_free(network);
}

double *bt_network_datums(const BtNetwork *network)
{
    double *values = g_new0(double, network->n + 1);
    for (size_t k = 0; k < network->n; k++)
        values[k] = network->offsets[k].datum;
    return values;
}

static bool store_offset(const BtOffset *offset, double value, BtHull *hull, GError **error)
{
    if (offset->on_profile) {
        BtProfilePoint point = *bt_hull_find_profile_point(hull, offset->point);
        *(offset->kind == BT_OFFSET_X ? &point.at.x : &point.at.z) = value;
        return bt_hull_update_profile_point(hull, &point, error);
    }
    if (offset->kind == BT_OFFSET_X) {
        BtLine line = *bt_hull_find_line(hull, offset->line, NULL);
        line.endings[offset->side].x = value;
        return bt_hull_update_line(hull, &line, error);
    }
    BtPoint point = *bt_hull_find_point(hull, offset->point);
    point.at = bt_yz_with(point.at, (BtAxis)offset->kind, value);
    return bt_hull_update_point(hull, &point, error);
}

bool bt_network_store(const BtNetwork *network, const double *values, BtHull *hull, GError **error)
{
    for (size_t k = 0; k < network->n; k++) {
        const int representative = network->offsets[k].representative;
        if (values[representative] != network->offsets[representative].at &&
            !store_offset(&network->offsets[k], values[representative], hull, error))
            return false;
    }
    return true;
}
