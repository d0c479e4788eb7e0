/* Lays out a hull whose rows are its waterlines: one strake, from the lowest level to the highest.
 */
#include "core/base/error.h"
#include "core/loft/ghosts.h"
#include "core/loft/net.h"
#include "core/math/poly.h"

#include <math.h>

/* A station whose last offset, or an end station whose widest, is less than this share of the
 * hull's half-breadth may be closing towards the centreline. Wider, it is a deck or a transom. */
static const double NARROW = 0.3;

typedef struct {
    const BtHull *hull;
    BtNet *net;
    GArray *levels;   /* of double */
    GArray *lines;    /* of size_t: each level's waterline, or SIZE_MAX */
    GArray *indices;  /* of size_t: the stations that are used */
    GPtrArray *knots; /* their own knots, by station of the net once that is set */
    BtNodeGrid grid;
} Layout;

static double level_at(const Layout *l, size_t j)
{
    return g_array_index(l->levels, double, j);
}

static const BtLine *line_at(const Layout *l, size_t j)
{
    const size_t line = g_array_index(l->lines, size_t, j);
    return line == SIZE_MAX ? NULL : bt_hull_line(l->hull, line);
}

static const BtPoint *cell_at(const Layout *l, size_t i, size_t j)
{
    if (i < l->grid.table[0] || i > l->grid.table[1] || !line_at(l, j))
        return NULL;
    return bt_hull_cell(l->hull, g_array_index(l->indices, size_t, i - l->grid.table[0]),
                        g_array_index(l->lines, size_t, j));
}

/* Empty stations within the hull say nothing. Of those beyond it, the nearest marks its end. */
static void choose_stations(Layout *l)
{
    const size_t n = bt_hull_n_stations(l->hull);
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    size_t first = n, last = 0;
    for (size_t i = 0; i < n; i++) {
        GArray *knots = bt_station_knots(l->hull, i);
        g_ptr_array_add(all, knots);
        first = knots->len > 0 ? MIN(first, i) : first;
        last = knots->len > 0 ? i : last;
    }
    for (size_t i = first > 0 ? first - 1 : 0; i < n && i <= last + 1; i++) {
        size_t n_points;
        bt_hull_points(l->hull, i, &n_points);
        if (n_points > 0 || i < first || i > last) {
            g_array_append_val(l->indices, i);
            g_ptr_array_add(l->knots, g_array_ref(all->pdata[i]));
        }
    }
}

static void add_level(Layout *l, double z, size_t line)
{
    g_array_append_val(l->levels, z);
    g_array_append_val(l->lines, line);
}

static bool has_cells(const BtHull *hull, size_t line)
{
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (bt_hull_cell(hull, i, line))
            return true;
    return false;
}

static void choose_levels(Layout *l)
{
    double low = INFINITY, high = -INFINITY;
    bool keel_given = false;
    for (size_t i = 0; i < l->knots->len; i++) {
        const GArray *knots = l->knots->pdata[i];
        if (knots->len > 0 && bt_knot(knots, 0)->u <= low) {
            keel_given = bt_knot(knots, 0)->v == 0 || (keel_given && bt_knot(knots, 0)->u == low);
            low = bt_knot(knots, 0)->u;
        }
        high = knots->len > 0 ? MAX(high, bt_knot(knots, knots->len - 1)->u) : high;
    }
    const size_t n = bt_hull_n_waterlines(l->hull);
    size_t j = 0;
    while (j < n && bt_hull_line(l->hull, j)->level < low)
        j++;
    /* The keel lies between the lowest offsets and the empty waterline below them. */
    if (j > 0 && !keel_given)
        add_level(l, bt_hull_line(l->hull, j - 1)->level, j - 1);
    if (l->levels->len == 0 && (j == n || bt_hull_line(l->hull, j)->level > low))
        add_level(l, low, SIZE_MAX);
    for (; j < n && bt_hull_line(l->hull, j)->level <= high; j++)
        if (l->levels->len == 0 || has_cells(l->hull, j))
            add_level(l, bt_hull_line(l->hull, j)->level, j);
    if (level_at(l, l->levels->len - 1) < high)
        add_level(l, high, SIZE_MAX);
}

static bool ends_at_deck(const Layout *l, const GArray *knots)
{
    const BtKnot *top = bt_knot(knots, knots->len - 1);
    return top->v >= NARROW * l->net->y_max ||
           (knots->len > 1 && top->v >= top[-1].v && top->v > 0) ||
           top->u == level_at(l, l->levels->len - 1);
}

/* Whether a station narrows to half its width or less above its widest part so far. */
static bool has_waist(const Layout *l, const GArray *knots)
{
    double widest = 0;
    for (size_t k = 0, j = 0; k < knots->len; k++) {
        const BtKnot *knot = bt_knot(knots, k);
        size_t skipped = 0;
        for (; j < l->levels->len && level_at(l, j) <= knot->u; j++)
            skipped += level_at(l, j) < knot->u;
        if (widest > 0 && (skipped > 0 || knot->v <= widest / 2))
            return true;
        widest = MAX(widest, knot->v);
    }
    return false;
}

/* Whether the stem or stern profile crosses the end station and carries on beyond it. */
static bool runs_past(const Layout *l, BtSide side, const GArray *knots, double widest)
{
    const BtChoice *features = bt_hull_particulars(l->hull)->features;
    if (widest == 0)
        return false;
    if (side == BT_AFT && features[BT_FEATURE_TRANSOM] != BT_CHOICE_AUTO)
        return features[BT_FEATURE_TRANSOM] == BT_CHOICE_NO;
    /* One width all the way up is the face of a stem or a sternpost. */
    size_t alike = 0;
    for (size_t k = 0; k < knots->len; k++)
        alike += bt_same(bt_knot(knots, k)->v, widest);
    if (alike >= 3 && alike + 1 >= knots->len)
        return false;
    const bool closes_above = bt_knot(knots, knots->len - 1)->u < level_at(l, l->levels->len - 1);
    if (side == BT_FORE && features[BT_FEATURE_BOW_BULB] == BT_CHOICE_YES)
        return true;
    if (side == BT_FORE && features[BT_FEATURE_BOW_BULB] == BT_CHOICE_NO && closes_above)
        return false;
    const bool bulb = side == BT_FORE && features[BT_FEATURE_BOW_BULB] == BT_CHOICE_AUTO &&
                      (has_waist(l, knots) || !ends_at_deck(l, knots));
    return widest < NARROW * l->net->y_max && (bulb || bt_knot(knots, 0)->u > level_at(l, 1));
}

/* Where a station is needed beyond the table, for the waterlines to end on; NAN if none is. */
static double added_station(const Layout *l, BtSide side)
{
    const size_t last = l->indices->len - 1;
    const double sign = side == BT_AFT ? -1 : 1;
    const double end =
        bt_hull_station(l->hull, g_array_index(l->indices, size_t, side ? last : 0))->x;
    const double inner =
        bt_hull_station(l->hull, g_array_index(l->indices, size_t, side ? last - 1 : 1))->x;
    const GArray *knots = l->knots->pdata[side ? last : 0];
    double widest = 0;
    for (size_t k = 0; k < knots->len; k++)
        widest = MAX(widest, bt_knot(knots, k)->v);
    /* The further off it is, the more the waterlines can wander on the way. */
    const double spacing = fabs(end - inner), room = CLAMP(3 * widest, 1.2 * spacing, 2 * spacing);
    double reach = runs_past(l, side, knots, widest) ? room : 0;
    for (size_t j = 0; j < l->levels->len; j++)
        if (line_at(l, j) && line_at(l, j)->endings[side].given)
            reach = MAX(reach, 1.25 * sign * (line_at(l, j)->endings[side].x - end));
    return reach > 0 ? end + sign * reach : NAN;
}

/* Whether the waterline has hull both aft and forward of this station. */
static bool runs_through(const Layout *l, size_t i, size_t j)
{
    bool sides[2] = {false, false};
    for (size_t other = 0; other < l->net->n; other++) {
        const BtPoint *cell = cell_at(l, other, j);
        sides[other > i] |= cell && cell->at.y > 0;
    }
    return sides[0] && sides[1];
}

/* Where the user says there is no bulb, a gap in a station is only a missing offset. */
static bool has_no_bulb(const Layout *l, size_t i)
{
    const bool fore = 2 * l->net->x[i] > l->net->x[0] + l->net->x[l->net->n - 1];
    const BtFeature bulb = fore ? BT_FEATURE_BOW_BULB : BT_FEATURE_STERN_BULB;
    return bt_hull_particulars(l->hull)->features[bulb] == BT_CHOICE_NO;
}

static double on_chord(const BtKnot *a, const BtKnot *b, double u)
{
    return a->v + (b->v - a->v) * (u - a->u) / (b->u - a->u);
}

/* The ghost at `to`, beyond a given end of a line that comes from the node at `from`. */
static BtNode ghost_past(const Layout *l, const BtKnot *offset, const BtKnot *end, int direction,
                         double from, double to)
{
    const double y = on_chord(offset, end, to);
    BtNode ghost = {CLAMP(y, -2 * l->net->y_max, 0)};
    ghost.given[direction] = (end->u - from) / (to - from);
    return ghost;
}

/* A level that the station has no knot on; `above` is its first knot higher up, if any. */
static BtNode node_between(const Layout *l, size_t i, size_t j, size_t above)
{
    const GArray *knots = l->knots->pdata[i];
    const double z = level_at(l, j);
    const BtKnot *a = above > 0 ? bt_knot(knots, above - 1) : NULL;
    const BtKnot *b = above < knots->len ? bt_knot(knots, above) : NULL;
    if (a && !b && ends_at_deck(l, knots))
        return (BtNode){a->v, true};
    if (a && b && (a->v > 0 || b->v > 0) &&
        (a->v == 0 || b->v == 0 || has_no_bulb(l, i) ||
         (!cell_at(l, i, j) && runs_through(l, i, j))))
        return (BtNode){on_chord(a, b, z), true};
    if (b && b->v == 0 && above + 1 < knots->len && b[1].v > 0 && b->u < level_at(l, j + 1))
        return ghost_past(l, b + 1, b, BT_DOWN, level_at(l, j + 1), z);
    if (a && a->v == 0 && above > 1 && a[-1].v > 0 && a->u > level_at(l, j - 1))
        return ghost_past(l, a - 1, a, BT_UP, level_at(l, j - 1), z);
    return (BtNode){NAN};
}

static void place_station(Layout *l, size_t i)
{
    const GArray *knots = l->knots->pdata[i];
    for (size_t j = 0, k = 0; j < l->levels->len; j++) {
        while (k < knots->len && bt_knot(knots, k)->u < level_at(l, j))
            k++;
        const bool on_knot = k < knots->len && bt_knot(knots, k)->u == level_at(l, j);
        *bt_node(&l->grid, i, j) =
            on_knot ? (BtNode){bt_knot(knots, k)->v, true} : node_between(l, i, j, k);
    }
}

/* A given ending is used if it lies between the waterline's last offset and the next station. */
static void place_ending(Layout *l, size_t j, BtSide side, BtRow *row)
{
    const BtEnding *ending = &row->line->endings[side];
    const size_t n = l->net->n;
    size_t count = 0;
    while (count < n && !(bt_node(&l->grid, side ? n - 1 - count : count, j)->y > 0))
        count++;
    if (!ending->given || count == 0 || count == n)
        return;
    const size_t last = side ? n - 1 - count : count, next = side ? last + 1 : last - 1;
    const BtKnot offset = {l->net->x[last], bt_node(&l->grid, last, j)->y}, end = {ending->x, 0};
    const double share = (end.u - offset.u) / (l->net->x[next] - offset.u);
    if (share >= 1 - 1e-6) {
        *bt_node(&l->grid, next, j) = (BtNode){.inside = true};
    } else if (share > 1e-6) {
        BtNode *node = bt_node(&l->grid, next, j);
        BtNode ghost =
            ghost_past(l, &offset, &end, side ? BT_FORWARD : BT_AFTWARD, offset.u, l->net->x[next]);
        ghost.given[BT_UP] = node->given[BT_UP];
        ghost.given[BT_DOWN] = node->given[BT_DOWN];
        *node = ghost;
        g_array_append_val(row->endings, end);
    }
}

static void make_rib(const Layout *l, size_t i, BtNetStrake *strake)
{
    GArray *knots = g_array_copy(l->knots->pdata[i]);
    for (size_t j = 0; j < l->levels->len; j++) {
        const BtNode *node = bt_node(&l->grid, i, j);
        const unsigned ghost = node->inside ? 0U : BT_KNOT_GHOST;
        const unsigned apart = node->given[BT_UP] + node->given[BT_DOWN] > 0 ? BT_KNOT_APART : 0U;
        if (!node->inside || node->y == 0)
            bt_knots_add(knots, (BtKnot){level_at(l, j), node->y, ghost | apart});
        g_array_index(strake->rows, BtRow, j).flags[i] =
            ghost | bt_lengthwise_flags(cell_at(l, i, j));
    }
    const double base = level_at(l, 0), top = level_at(l, l->levels->len - 1);
    if (knots->len == 1)
        bt_knots_add(knots, (BtKnot){top, bt_knot(knots, 0)->v});
    for (size_t k = 0; k < knots->len; k++)
        bt_knot(knots, k)->u -= base;
    strake->ribs[i] = (BtRib){knots, top - base};
}

static GArray *level_guide(const BtNet *net, double z)
{
    GArray *pieces = g_array_new(false, false, sizeof(BtPiece));
    const BtPiece piece = {net->x[0], net->x[net->n - 1], {{z}}};
    return g_array_append_val(pieces, piece);
}

/* The deck edge runs through the tops of the stations that do not close. */
static bool draw_top(Layout *l, GError **error)
{
    g_autoptr(GArray) tops = bt_knots_new();
    bool level = true;
    for (size_t i = 0; i < l->net->n; i++) {
        const GArray *knots = l->knots->pdata[i];
        if (knots->len == 0 || !ends_at_deck(l, knots))
            continue;
        const double z = bt_knot(knots, knots->len - 1)->u;
        bt_knots_add(tops, (BtKnot){l->net->x[i], z});
        level &= z == level_at(l, l->levels->len - 1);
    }
    if (level || tops->len < 2)
        return true;
    l->net->top = bt_net_draw_line(l->net, l->net->sheer, BT_AXIS_Z, tops, error);
    return l->net->top != NULL;
}

static bool lay(Layout *l, GError **error)
{
    BtNet *net = l->net;
    choose_stations(l);
    if (l->indices->len >= 2)
        choose_levels(l);
    if (l->levels->len < 2)
        return bt_fail(error, BT_ERROR_INVALID, "a hull needs offsets at two heights or more");
    const double aft = added_station(l, BT_AFT), fore = added_station(l, BT_FORE);
    bt_net_set_stations(net, l->hull, l->indices, aft, fore);
    if (!isnan(aft))
        g_ptr_array_insert(l->knots, 0, bt_knots_new());
    if (!isnan(fore))
        g_ptr_array_add(l->knots, bt_knots_new());
    const size_t m = l->levels->len;
    l->grid = (BtNodeGrid){{net->n, m},
                           {net->x, &g_array_index(l->levels, double, 0)},
                           g_new(BtNode, net->n * m),
                           {isnan(aft) ? 0U : 1U, net->n - (isnan(fore) ? 1U : 2U)}};
    for (size_t i = 0; i < net->n; i++)
        place_station(l, i);
    const double base = level_at(l, 0), top = level_at(l, m - 1);
    BtNetStrake *strake = bt_net_add_strake(net);
    for (size_t j = 0; j < m; j++) {
        BtRow *row =
            bt_net_add_row(net, strake, (level_at(l, j) - base) / (top - base), line_at(l, j));
        for (BtSide side = BT_AFT; row->line && side <= BT_FORE; side++)
            place_ending(l, j, side, row);
    }
    bt_ghosts_fill(&l->grid);
    for (size_t i = 0; i < net->n; i++)
        make_rib(l, i, strake);
    g_ptr_array_add(net->guides, level_guide(net, base));
    g_ptr_array_add(net->guides, level_guide(net, top));
    return draw_top(l, error);
}

bool bt_net_lay_waterlines(BtNet *net, const BtHull *hull, GError **error)
{
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) lines = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GArray) indices = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GPtrArray) knots = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Layout layout = {hull, net, levels, lines, indices, knots};
    const bool laid = lay(&layout, error);
    g_free(layout.grid.nodes);
    return laid;
}
