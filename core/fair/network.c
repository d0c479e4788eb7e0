#include "core/fair/network.h"

#include <math.h>

/* A point with its offsets. */
typedef struct {
    const BtPoint *point;
    const BtLine *line;
    size_t station;
    int offset[2]; /* by BtAxis */
    int chines;
} Entry;

typedef struct {
    const BtHull *hull;
    GArray *offsets, *beads, *strands;
    GArray **by_line; /* of Entry */
    size_t n_lines;
    BtStrand open;
} Builder;

static BtOffset *offset_of(const Builder *b, int index)
{
    return &g_array_index(b->offsets, BtOffset, index);
}

static int add_offset(Builder *b, BtOffset offset)
{
    offset.twin = (int)b->offsets->len;
    g_array_append_val(b->offsets, offset);
    return offset.twin;
}

static void add_bead(Builder *b, BtBead bead)
{
    g_array_append_val(b->beads, bead);
    b->open.n++;
}

static void open_strand(Builder *b, BtTrack track, bool section, BtEnd start)
{
    b->open = (BtStrand){track, section, {start}, b->beads->len, 0};
}

/* Closes the strand and opens the next of the same line, which at a knuckle shares a bead. */
static void cut(Builder *b, bool knuckle)
{
    if (b->open.n == 0)
        return;
    g_array_append_val(b->strands, b->open);
    open_strand(b, b->open.track, b->open.section, (BtEnd){BT_END_AUTO});
    if (knuckle)
        add_bead(b, g_array_index(b->beads, BtBead, b->beads->len - 1));
}

static void close_strand(Builder *b, BtEnd end)
{
    if (b->open.n > 0)
        b->open.ends.end = end;
    else if (b->strands->len > 0) {
        BtStrand *last = &g_array_index(b->strands, BtStrand, b->strands->len - 1);
        if (bt_track_equal(last->track, b->open.track))
            last->ends.end = end;
    }
    cut(b, false);
}

/* A loose point moves along whichever axis is more nearly square to its section. */
static bool moves_along(const Entry *entry, const BtPoint *points, size_t n, BtAxis axis)
{
    if (entry->line)
        return entry->line->kind != (axis == BT_AXIS_Y ? BT_LINE_BUTTOCK : BT_LINE_WATERLINE);
    const BtPoint *below = entry->point - (entry->point > points);
    const BtPoint *above = entry->point + (entry->point + 1 < points + n);
    const bool upright =
        fabs(above->datum.y - below->datum.y) <= 2 * fabs(above->datum.z - below->datum.z);
    return upright == (axis == BT_AXIS_Y);
}

/* Lines that meet, and the two edges of a level bottom, must not drift apart. */
static void pair_up(Builder *b, Entry *entry, const Entry *last)
{
    if (!last->point || entry->point->datum.z != last->point->datum.z)
        return;
    const bool coincide = entry->point->datum.y == last->point->datum.y;
    for (BtAxis axis = coincide ? BT_AXIS_Y : BT_AXIS_Z; axis <= BT_AXIS_Z; axis++) {
        const int own = entry->offset[axis], other = last->offset[axis];
        if (own != BT_FIXED && other != BT_FIXED) {
            offset_of(b, own)->twin = entry->offset[axis] = other;
            offset_of(b, other)->locked |= offset_of(b, own)->locked;
            offset_of(b, other)->trusted = true;
        } else if (MAX(own, other) != BT_FIXED && coincide) {
            offset_of(b, MAX(own, other))->locked = true;
        }
    }
}

static void add_offsets(Builder *b, Entry *entry, int piece, bool knuckle)
{
    size_t n;
    const BtPoint *points = bt_hull_points(b->hull, entry->station, &n), *point = entry->point;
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
            .piece = {piece, piece + knuckle},
            .chines = entry->chines,
            .steep = entry->line && entry->line->kind == BT_LINE_BUTTOCK,
            .corner = (point->marks & BT_MARK_CORNER) != 0,
        };
        entry->offset[axis] =
            moves_along(entry, points, n, axis) ? add_offset(b, offset) : BT_FIXED;
    }
}

static bool is_kind(const BtLine *line, BtLineKind kind)
{
    return line && line->kind == kind;
}

/* In a table of waterlines alone, a missing cell parts a bulb from the hull above it. */
static bool skips_a_waterline(const Entry *last, size_t last_line, const Entry *entry, size_t line)
{
    return is_kind(last->line, BT_LINE_WATERLINE) && is_kind(entry->line, BT_LINE_WATERLINE) &&
           line > last_line + 1;
}

static void add_station(Builder *b, size_t i)
{
    const BtStation *station = bt_hull_station(b->hull, i);
    size_t n, last_line = 0;
    const BtPoint *points = bt_hull_points(b->hull, i, &n);
    open_strand(b, (BtTrack){station->id, BT_AXIS_Y}, true, station->ends.start);
    Entry last = {0};
    int piece = 0, chines = 0;
    for (const BtPoint *point = points; point < points + n; point++) {
        size_t j = 0;
        Entry entry = {point, bt_hull_find_line(b->hull, point->line, &j), i, .chines = chines};
        if (is_kind(entry.line, BT_LINE_WATERLINE) && point->at.y == 0)
            continue;
        const bool chine = is_kind(entry.line, BT_LINE_CHINE);
        const bool knuckle = point->marks & BT_MARK_KNUCKLE || is_kind(entry.line, BT_LINE_SHEER) ||
                             is_kind(entry.line, BT_LINE_KEEL) ||
                             (chine && !(point->marks & BT_MARK_SMOOTH));
        add_offsets(b, &entry, piece, knuckle);
        pair_up(b, &entry, &last);
        if (entry.line)
            g_array_append_val(b->by_line[j], entry);
        if (skips_a_waterline(&last, last_line, &entry, j))
            cut(b, false);
        if (!last.point || last.point->at.y != point->at.y || last.point->at.z != point->at.z)
            add_bead(b, (BtBead){{point->at.z, point->at.y},
                                 {entry.offset[BT_AXIS_Z], entry.offset[BT_AXIS_Y]}});
        if (knuckle && b->open.n > 1 && point + 1 < points + n)
            cut(b, true);
        piece += knuckle;
        chines += chine;
        last = entry;
        last_line = j;
    }
    close_strand(b, station->ends.end);
}

/* The only crossing of a line at its station. A buttock with several is followed no further. */
static bool stands_alone(const GArray *entries, size_t k)
{
    const Entry *entry = &g_array_index(entries, Entry, k);
    return (k == 0 || entry[-1].station != entry->station) &&
           (k + 1 == entries->len || entry[1].station != entry->station);
}

static void add_track(Builder *b, size_t j, BtAxis axis, const int endings[2])
{
    const BtLine *line = bt_hull_line(b->hull, j);
    const GArray *entries = b->by_line[j];
    open_strand(b, (BtTrack){line->id, axis}, false, line->ends[axis].start);
    for (size_t k = 0; k < entries->len; k++) {
        const Entry *entry = &g_array_index(entries, Entry, k);
        const double x = bt_hull_station(b->hull, entry->station)->x;
        if (k == 0 && endings[BT_AFT] != BT_FIXED && line->endings[BT_AFT].x < x)
            add_bead(b, (BtBead){{line->endings[BT_AFT].x, 0}, {endings[BT_AFT], BT_FIXED}});
        /* A waterline or buttock has a corner where it crosses a chine. */
        if (k > 0 && !bt_line_is_named(line) && entry[-1].chines != entry->chines)
            cut(b, false);
        if (k > 0 && !bt_line_is_named(line) && entry[-1].station + 1 < entry->station) {
            size_t n_between = 0;
            for (size_t i = entry[-1].station + 1; i < entry->station && n_between == 0; i++)
                bt_hull_points(b->hull, i, &n_between);
            if (n_between > 0)
                cut(b, false);
        }
        if (!stands_alone(entries, k)) {
            cut(b, false);
            continue;
        }
        add_bead(b,
                 (BtBead){{x, bt_yz_get(entry->point->at, axis)}, {BT_FIXED, entry->offset[axis]}});
        if (k + 1 == entries->len && endings[BT_FORE] != BT_FIXED && line->endings[BT_FORE].x > x)
            add_bead(b, (BtBead){{line->endings[BT_FORE].x, 0}, {endings[BT_FORE], BT_FIXED}});
        else if (entry->point->marks & BT_MARK_CORNER && k + 1 < entries->len)
            cut(b, true);
    }
    close_strand(b, line->ends[axis].end);
}

static int add_ending(Builder *b, const BtLine *line, BtSide side)
{
    const BtEnding *ending = &line->endings[side];
    if (!ending->given)
        return BT_FIXED;
    return add_offset(b, (BtOffset){BT_OFFSET_X, .line = line->id, .side = side, .at = ending->x,
                                    .datum = ending->datum, .locked = ending->locked});
}

static void add_lines(Builder *b)
{
    const size_t n = b->n_lines;
    g_autofree int *endings = g_new(int, 2 * n + 1);
    for (size_t j = 0; j < n; j++) {
        const BtLine *line = bt_hull_line(b->hull, j);
        for (BtSide side = BT_AFT; side <= BT_FORE; side++)
            endings[2 * j + side] = add_ending(b, line, side);
        if (line->kind != BT_LINE_BUTTOCK)
            add_track(b, j, BT_AXIS_Y, &endings[2 * j]);
        if (line->kind != BT_LINE_WATERLINE)
            add_track(b, j, BT_AXIS_Z, &endings[2 * j]);
    }
    for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
        open_strand(b, (BtTrack){BT_NO_ID}, true, (BtEnd){BT_END_AUTO});
        for (size_t j = 0; j < n; j++) {
            const BtLine *line = bt_hull_line(b->hull, j);
            if (endings[2 * j + side] != BT_FIXED)
                add_bead(b, (BtBead){{line->level, line->endings[side].x},
                                     {BT_FIXED, endings[2 * j + side]}});
        }
        cut(b, false);
    }
}

static BtSheet sheet_of(const Builder *b, BtAxis axis)
{
    const BtLineKind kind = axis == BT_AXIS_Y ? BT_LINE_WATERLINE : BT_LINE_BUTTOCK;
    const size_t first = axis == BT_AXIS_Y ? 0 : bt_hull_n_waterlines(b->hull);
    BtSheet sheet = {{bt_hull_n_stations(b->hull), 0}};
    while (first + sheet.n[1] < b->n_lines &&
           bt_hull_line(b->hull, first + sheet.n[1])->kind == kind)
        sheet.n[1]++;
    sheet.at[0] = g_new(double, sheet.n[0] + 1);
    sheet.at[1] = g_new(double, sheet.n[1] + 1);
    sheet.cells = g_new(int, sheet.n[0] * sheet.n[1] + 1);
    for (size_t i = 0; i < sheet.n[0]; i++)
        sheet.at[0][i] = bt_hull_station(b->hull, i)->x;
    for (size_t k = 0; k < sheet.n[0] * sheet.n[1]; k++)
        sheet.cells[k] = BT_FIXED;
    for (size_t j = 0; j < sheet.n[1]; j++) {
        const GArray *entries = b->by_line[first + j];
        sheet.at[1][j] = bt_hull_line(b->hull, first + j)->level;
        for (size_t k = 0; k < entries->len; k++) {
            const Entry *entry = &g_array_index(entries, Entry, k);
            if (stands_alone(entries, k))
                sheet.cells[entry->station * sheet.n[1] + j] = entry->offset[axis];
        }
    }
    return sheet;
}

double bt_typical_breadth(const BtHull *hull)
{
    g_autoptr(GArray) breadths = g_array_new(false, false, sizeof(double));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            if (points[k].datum.y > 0)
                g_array_append_val(breadths, points[k].datum.y);
    }
    return breadths->len > 0 ? bt_quantile((double *)breadths->data, breadths->len, 0.92) : 1;
}

BtNetwork *bt_network_new(const BtHull *hull)
{
    const size_t n_lines = bt_hull_n_lines(hull);
    Builder b = {hull,
                 g_array_new(false, false, sizeof(BtOffset)),
                 g_array_new(false, false, sizeof(BtBead)),
                 g_array_new(false, false, sizeof(BtStrand)),
                 g_new0(GArray *, n_lines + 1),
                 n_lines};
    for (size_t j = 0; j < n_lines; j++)
        b.by_line[j] = g_array_new(false, false, sizeof(Entry));
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        add_station(&b, i);
    add_lines(&b);

    BtNetwork *network = g_new(BtNetwork, 1);
    *network = (BtNetwork){b.offsets->len, b.beads->len, b.strands->len,
                           .sheets = {sheet_of(&b, BT_AXIS_Y), sheet_of(&b, BT_AXIS_Z)}};
    network->offsets = (void *)g_array_free(b.offsets, false);
    network->beads = (void *)g_array_free(b.beads, false);
    network->strands = (void *)g_array_free(b.strands, false);
    network->size = bt_typical_breadth(hull);
    network->base = bt_hull_n_waterlines(hull) > 0 ? bt_hull_line(hull, 0)->level : 0;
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
        g_free(network->sheets[axis].at[0]);
        g_free(network->sheets[axis].at[1]);
        g_free(network->sheets[axis].cells);
    }
    g_free(network->offsets);
    g_free(network->beads);
    g_free(network->strands);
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
        const int twin = network->offsets[k].twin;
        if (values[twin] != network->offsets[twin].at &&
            !store_offset(&network->offsets[k], values[twin], hull, error))
            return false;
    }
    return true;
}
