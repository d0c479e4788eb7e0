/* Makes a hull from sections given as polylines. */
#include "core/base/list.h"
#include "core/import/outline.h"
#include "core/lines/spacing.h"

#include <math.h>

typedef struct {
    BtHull *hull;
    GPtrArray *sides; /* what bt_outline_side() gives for each outline */
    GArray *levels;   /* of double: the z of each waterline */
    BtBounds bounds;
    BtId profile, deck; /* BT_NO_ID until they are needed */
    size_t n_points;
} Builder;

static int compare_outlines(const void *a, const void *b)
{
    return bt_compare_doubles(&((const BtOutline *)a)->x, &((const BtOutline *)b)->x);
}

/* Sorts the outlines by x, and joins those at one x, such as a bulb and the flare above it. */
static void sort_and_join(GArray *outlines)
{
    g_array_sort(outlines, compare_outlines);
    for (guint k = outlines->len; k-- > 1;) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, k);
        if (outline->x != outline[-1].x)
            continue;
        if (outline->vertices->len > 0)
            g_array_index(outline->vertices, BtVertex, 0).starts_run = true;
        g_array_append_vals(outline[-1].vertices, outline->vertices->data, outline->vertices->len);
        g_array_remove_index(outlines, k);
    }
}

/* Fills b->sides, b->bounds and b->n_points. */
static void find_sides(Builder *b, BtReading *reading, const GArray *outlines)
{
    for (size_t i = 0; i < outlines->len; i++) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        size_t hidden = 0;
        GArray *side = bt_outline_side(outline, &hidden);
        g_ptr_array_add(b->sides, side);
        if (hidden > 0)
            bt_reading_remark(
                reading,
                "points behind the outer skin, as in a tunnel or on a deck, were left out at x",
                bt_number_brief(outline->x).text);
        for (size_t k = 0; k < side->len; k++) {
            const BtYZ at = g_array_index(side, BtVertex, k).at;
            b->bounds = (BtBounds){fmin(b->bounds.x_min, outline->x), outline->x,
                                   fmax(b->bounds.y_max, at.y), fmin(b->bounds.z_min, at.z),
                                   fmax(b->bounds.z_max, at.z)};
        }
        b->n_points += side->len;
    }
}

/* Takes as waterlines the heights that a third of the sections have, provided that 70 % of all the
 * points lie on those. */
static void find_shared_levels(Builder *b)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(double));
    for (size_t i = 0; i < b->sides->len; i++)
        for (size_t k = 0; k < ((GArray *)b->sides->pdata[i])->len; k++)
            g_array_append_val(all, g_array_index((GArray *)b->sides->pdata[i], BtVertex, k).at.z);
    g_array_sort(all, bt_compare_doubles);
    size_t shared = 0;
    for (size_t first = 0, end = 0; first < all->len; first = end) {
        while (end < all->len &&
               g_array_index(all, double, end) == g_array_index(all, double, first))
            end++;
        if (end - first >= 2 && 3 * (end - first) >= b->sides->len) {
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

static BtId waterline_at(const Builder *b, double z)
{
    for (size_t j = 0; j < b->levels->len; j++)
        if (bt_hull_line(b->hull, j)->level == z)
            return bt_hull_line(b->hull, j)->id;
    return BT_NO_ID;
}

static bool add_vertex(Builder *b, BtId station, BtId line, BtVertex v, GError **error)
{
    const BtPoint point = {
        BT_NO_ID, station, line, v.at, v.at, v.at, v.knuckle ? BT_MARK_KNUCKLE : 0};
    return bt_hull_add_point(b->hull, &point, error) != BT_NO_ID;
}

/* The line for vertex k if it is on no waterline: the profile if it is on the centreline, the deck
 * if it is the highest, and otherwise none. Each line is made when it is first needed. */
static BtId profile_or_deck(Builder *b, const GArray *side, size_t k)
{
    const bool centreline = g_array_index(side, BtVertex, k).at.y == 0;
    if (!centreline && k + 1 < side->len)
        return BT_NO_ID;
    BtId *id = centreline ? &b->profile : &b->deck;
    const BtLine line = {.name = centreline ? "Profile" : "Deck",
                         .kind = centreline ? BT_LINE_BUTTOCK : BT_LINE_SHEER};
    if (!*id)
        *id = bt_hull_add_line(b->hull, &line, NULL);
    return *id;
}

/* Without `cut`, every vertex becomes a point. With it, the side is cut at each waterline, and of
 * its own vertices only the lowest, the knuckles and those on the profile or deck are kept. */
static bool add_station(Builder *b, double x, const GArray *side, bool cut, GError **error)
{
    const BtId station = bt_hull_add_station(b->hull, &(BtStation){.x = x}, error);
    bool ok = station != BT_NO_ID;
    for (size_t j = 0; ok && cut && j < b->levels->len; j++) {
        const BtLine *line = bt_hull_line(b->hull, j);
        const BtYZ at = {bt_side_breadth(side, line->level), line->level};
        ok = !(at.y > 0) || add_vertex(b, station, line->id, (BtVertex){at}, error);
    }
    for (size_t k = 0; ok && k < side->len; k++) {
        const BtVertex v = g_array_index(side, BtVertex, k);
        const BtId waterline = waterline_at(b, v.at.z);
        const BtId line =
            waterline || b->levels->len == 0 ? waterline : profile_or_deck(b, side, k);
        if (!cut || (!waterline && (line || k == 0 || v.knuckle)))
            ok = add_vertex(b, station, line, v, error);
    }
    return ok;
}

bool bt_outlines_build(BtReading *reading, GArray *outlines, bool cut, GError **error)
{
    if (!bt_reading_check_counts(outlines->len / 2, 0, 0, error))
        return false;
    g_autoptr(GPtrArray) sides = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    Builder b = {reading->hull, sides, levels, {NAN, NAN, 0, NAN, NAN}};
    sort_and_join(outlines);
    find_sides(&b, reading, outlines);
    if (!(b.bounds.x_max > b.bounds.x_min && b.bounds.y_max > 0 && b.bounds.z_max > b.bounds.z_min))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has fewer than two sections with breadth and depth");
    bt_reading_check_size(reading, b.bounds.x_max - b.bounds.x_min, 2 * b.bounds.y_max,
                          b.bounds.z_max - b.bounds.z_min);
    cut |= reading->options.waterline_heights || reading->options.waterline_spacing > 0;
    if (!bt_reading_is_complete(reading, error) ||
        (cut && !choose_levels(&b, &reading->options, error)))
        return false;
    if (!cut)
        find_shared_levels(&b);
    bool ok = bt_reading_check_counts(
        outlines->len, levels->len, cut ? (size_t)outlines->len * levels->len : b.n_points, error);
    for (size_t j = 0; ok && j < levels->len; j++)
        ok = bt_hull_add_line(
            b.hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = g_array_index(levels, double, j)},
            error);
    for (size_t i = 0; ok && i < outlines->len; i++) {
        const double x = g_array_index(outlines, BtOutline, i).x;
        ok = add_station(&b, reading->options.bow_first ? b.bounds.x_max - x : x, sides->pdata[i],
                         cut, error);
    }
    return ok;
}
