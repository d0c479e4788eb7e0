#include "core/import/outline-girth.h"

/* Inward run per unit of rise. A deck is flatter than the first, and the side just below its edge
 * is steeper than the second. Closer values would take more tumblehome for a deck. */
static const double LEAST_DECK_RUN = 3, MOST_SIDE_RUN = 0.7;

/* Shares of a run's height: both ends of one hull of a pair are further than the first above its
 * keel, and a fall of less than the second is only roughness. */
static const double LEAST_RISE = 0.1, ROUGHNESS = 1e-3;

/* A run that comes within this share of its half-breadth of the centreline starts on it. */
static const double NEAR_CENTRELINE = 0.01;

/* With more runs than this, a section is loose facets, and none is looked for inside another. */
enum { MOST_RUNS = 64 };

static bool is_clear_of_centreline(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    return e.low.y > NEAR_CENTRELINE * e.high.y;
}

/* Whether the run ends with a level deck that stops above its start, so that only its inner side is
 * left to be understood. */
static bool lacks_inner_side(const GArray *run)
{
    const BtYZ first = bt_vertex(run, 0)->at, last = bt_last_vertex(run)->at;
    return bt_deck_vertices(run) > 0 &&
           fabs(last.y - first.y) < 0.1 * (bt_run_extent(run).high.y - first.y);
}

static bool comes_back_up(const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    return MIN(bt_vertex(run, 0)->at.z, bt_last_vertex(run)->at.z) - e.low.z >
           LEAST_RISE * (e.high.z - e.low.z);
}

bool bt_run_is_of_pair(const GArray *run)
{
    return is_clear_of_centreline(run) &&
           (bt_run_is_loop(run) || comes_back_up(run) || lacks_inner_side(run));
}

bool bt_run_encloses(const GArray *run, BtYZ point)
{
    const bool closed = bt_run_is_of_pair(run);
    bool inside = false;
    for (size_t k = 1; k < run->len + closed; k++) {
        const BtYZ a = bt_vertex(run, k - 1)->at, b = bt_vertex(run, k % run->len)->at;
        if ((a.z > point.z) != (b.z > point.z))
            inside ^= a.y + (b.y - a.y) * (point.z - a.z) / (b.z - a.z) > point.y;
    }
    return inside;
}

static bool lies_inside(const GArray *run, const GArray *other)
{
    enum { SAMPLES = 8 };
    bool inside = run->len > 1;
    for (size_t k = 0; inside && k <= SAMPLES; k++)
        inside = bt_run_encloses(other, bt_vertex(run, k * (run->len - 1) / SAMPLES)->at);
    return inside;
}

void bt_drop_inner_runs(GPtrArray *runs, size_t *hidden)
{
    for (guint k = runs->len <= MOST_RUNS ? runs->len : 0; k-- > 0;)
        for (guint other = 0; other < runs->len; other++)
            if (other != k && lies_inside(runs->pdata[k], runs->pdata[other])) {
                *hidden += ((GArray *)runs->pdata[k])->len;
                g_ptr_array_remove_index(runs, k);
                break;
            }
}

/* Of a side that goes up, and then turns towards the `inwards` sign of y. */
static size_t deck_vertices(const GArray *side, double inwards)
{
    size_t edge = side->len - 1;
    for (; edge > 0; edge--) {
        const BtYZ a = bt_vertex(side, edge - 1)->at, b = bt_vertex(side, edge)->at;
        if (inwards * (b.y - a.y) <= LEAST_DECK_RUN * fabs(b.z - a.z))
            break;
    }
    if (edge == 0)
        return 0;
    const BtYZ below = bt_vertex(side, edge - 1)->at, corner = bt_vertex(side, edge)->at;
    const bool steep = inwards * (corner.y - below.y) < MOST_SIDE_RUN * (corner.z - below.z);
    return steep ? side->len - 1 - edge : 0;
}

size_t bt_deck_vertices(const GArray *girth)
{
    return girth->len > 0 ? deck_vertices(girth, -1) : 0;
}

/* Removes what falls again beyond the widest point of a side, as the inside of a bulwark does. */
static void drop_inside(GArray *side, double inwards, size_t *hidden)
{
    const BtExtent e = bt_run_extent(side);
    size_t n = side->len;
    while (bt_vertex(side, n - 1)->at.y != (inwards < 0 ? e.high.y : e.low.y))
        n--;
    double top = bt_vertex(side, n - 1)->at.z;
    for (size_t k = n; k < side->len; k++) {
        const BtVertex v = *bt_vertex(side, k);
        top = MAX(top, v.at.z);
        if (v.at.z >= top - ROUGHNESS * (e.high.z - e.low.z))
            *bt_vertex(side, n++) = v;
        else
            *hidden += v.at.y > 0;
    }
    g_array_set_size(side, (guint)n);
}

/* The index of the first vertex above z, by binary search; sorted->len if there is none. */
static size_t first_above(const GArray *sorted, double z)
{
    size_t low = 0;
    for (size_t high = sorted->len; low < high;) {
        const size_t middle = (low + high) / 2;
        if (bt_vertex(sorted, middle)->at.z > z)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Sets hidden[i] if an edge of the run passes outboard of vertex i of `sorted`, at its height. */
static void find_hidden(const GArray *sorted, const GArray *run, double tolerance, bool *hidden)
{
    /* Keeps the time linear for a run that zigzags over its whole height. */
    size_t budget = 50 * (size_t)run->len;
    for (size_t k = 1; k < run->len; k++) {
        const BtYZ a = bt_vertex(run, k - 1)->at, b = bt_vertex(run, k)->at;
        for (size_t i = first_above(sorted, MIN(a.z, b.z) + tolerance);
             i < sorted->len && bt_vertex(sorted, i)->at.z < MAX(a.z, b.z) - tolerance &&
             budget > 0;
             i++, budget--) {
            const BtYZ at = bt_vertex(sorted, i)->at;
            hidden[i] |= at.y < a.y + (b.y - a.y) * (at.z - a.z) / (b.z - a.z) - 100 * tolerance;
        }
    }
}

/* Removes the vertices on the centreline, except those next to a vertex that is off it. */
static void trim_centreline(GArray *side)
{
    size_t n = 0;
    for (size_t k = 0; k < side->len; k++) {
        const bool below = n > 0 && bt_vertex(side, n - 1)->at.y > 0;
        const bool above = k + 1 < side->len && bt_vertex(side, k + 1)->at.y > 0;
        if (bt_vertex(side, k)->at.y > 0 || below || above)
            *bt_vertex(side, n++) = *bt_vertex(side, k);
    }
    if (n > 0)
        g_array_set_size(side, (guint)n);
}

/* A new run of the vertices that are seen from abeam, by height. */
static GArray *outer_skin(const GPtrArray *runs, double tolerance, size_t *hidden)
{
    GArray *side = bt_run_new();
    for (size_t r = 0; r < runs->len; r++)
        g_array_append_vals(side, ((GArray *)runs->pdata[r])->data,
                            ((GArray *)runs->pdata[r])->len);
    g_array_sort(side, bt_compare_vertex_heights);
    g_autofree bool *is_hidden = g_new0(bool, side->len + 1);
    for (size_t r = 0; r < runs->len; r++)
        find_hidden(side, runs->pdata[r], tolerance, is_hidden);
    size_t n = 0;
    for (size_t k = 0; k < side->len; k++) {
        BtVertex v = *bt_vertex(side, k);
        *hidden += is_hidden[k] && v.at.y > 0;
        if (is_hidden[k])
            continue;
        /* Of points at one height, the outermost stands for the rest. */
        if (n > 0 && v.at.z - bt_vertex(side, n - 1)->at.z <= tolerance) {
            const BtVertex last = *bt_vertex(side, --n);
            v = last.at.y > v.at.y ? last
                                   : (BtVertex){{v.at.y, last.at.z},
                                                v.knuckle || (last.knuckle && last.at.y == v.at.y)};
        }
        *bt_vertex(side, n++) = v;
    }
    g_array_set_size(side, (guint)n);
    trim_centreline(side);
    return side;
}

static double edge_length(const BtVertex *from)
{
    return hypot(from[1].at.y - from->at.y, from[1].at.z - from->at.z);
}

/* Turns a run to go from the keel up, or outwards if it is level. */
static void start_at_keel(GArray *run)
{
    /* A run that returns to its keel has a chord from the deck at one end: a list gives that when
     * it goes on to the other side. */
    if (bt_run_is_loop(run) && bt_vertex(run, 0)->at.y == 0) {
        const bool last = edge_length(bt_last_vertex(run) - 1) >= edge_length(bt_vertex(run, 0));
        g_array_remove_index(run, last ? run->len - 1 : 0);
    }
    const double area = bt_run_area(run, false);
    if (area < 0 || (area == 0 && bt_vertex(run, 0)->at.y > bt_last_vertex(run)->at.y))
        bt_run_reverse(run);
}

static int compare_starts(const void *a, const void *b)
{
    return bt_compare_vertex_heights(bt_vertex(*(GArray *const *)a, 0),
                                     bt_vertex(*(GArray *const *)b, 0));
}

GArray *bt_centre_girth(GPtrArray *runs, double tolerance, size_t *hidden)
{
    for (size_t r = 0; r < runs->len; r++)
        start_at_keel(runs->pdata[r]);
    g_ptr_array_sort(runs, compare_starts);
    for (size_t r = 1; r < runs->len; r++) {
        const BtYZ end = bt_last_vertex(runs->pdata[r - 1])->at,
                   start = bt_vertex(runs->pdata[r], 0)->at;
        if (end.y > 0 || start.y > 0 || start.z < end.z - tolerance)
            return outer_skin(runs, tolerance, hidden);
    }
    GArray *girth = bt_run_new();
    for (size_t r = 0; r < runs->len; r++) {
        GArray *run = runs->pdata[r];
        if (r + 1 == runs->len)
            drop_inside(run, -1, hidden);
        for (size_t k = 0; k < run->len; k++)
            bt_run_add(girth, *bt_vertex(run, k));
    }
    return girth;
}

static size_t lowest_vertex(const GArray *run)
{
    size_t lowest = 0;
    for (size_t k = 1; k < run->len; k++)
        if (bt_vertex(run, k)->at.z < bt_vertex(run, lowest)->at.z)
            lowest = k;
    return lowest;
}

/* A new run up one side of a closed section that goes anticlockwise: from its keel to its deck
 * edge, or to its highest point if it has no deck. */
static GArray *side_of_loop(const GArray *loop, bool outer, size_t *hidden)
{
    const double top = bt_run_extent(loop).high.z, inwards = outer ? -1 : 1;
    GArray *side = bt_run_new();
    for (size_t k = lowest_vertex(loop); side->len == 0 || bt_last_vertex(side)->at.z < top;
         k = (k + (outer ? 1 : loop->len - 1)) % loop->len)
        bt_run_add(side, *bt_vertex(loop, k));
    drop_inside(side, inwards, hidden);
    g_array_set_size(side, side->len - (guint)deck_vertices(side, inwards));
    return side;
}

/* Makes a run of one hull of a pair go from its inner deck edge to its outer. */
static void start_at_inner_edge(GArray *run, size_t *hidden)
{
    const bool open = !bt_run_is_loop(run) && comes_back_up(run);
    const BtExtent e = bt_run_extent(run);
    if (e.low.z == e.high.z) {
        g_array_sort(run, bt_compare_vertex_heights);
        return;
    }
    /* A stem has no area to tell its sides by, but then they are alike. */
    if (bt_run_area(run, true) < 0)
        bt_run_reverse(run);
    if (open)
        return;
    g_autoptr(GArray) inner = side_of_loop(run, false, hidden);
    g_autoptr(GArray) outer = side_of_loop(run, true, hidden);
    g_array_set_size(run, 0);
    for (size_t k = inner->len; k-- > 0;)
        bt_run_add(run, *bt_vertex(inner, k));
    for (size_t k = 0; k < outer->len; k++)
        bt_run_add(run, *bt_vertex(outer, k));
}

GArray *bt_pair_girth(GPtrArray *runs, size_t *hidden)
{
    for (size_t r = 0; r < runs->len; r++)
        start_at_inner_edge(runs->pdata[r], hidden);
    g_ptr_array_sort(runs, compare_starts);
    GArray *girth = g_array_copy(runs->pdata[runs->len - 1]);
    for (size_t r = runs->len - 1; r-- > 0;) {
        const GArray *below = runs->pdata[r];
        const guint keel = (guint)lowest_vertex(girth);
        const BtVertex neck = *bt_vertex(girth, keel);
        if (bt_run_extent(below).high.z > neck.at.z) {
            *hidden += below->len;
            continue;
        }
        g_array_insert_val(girth, keel, neck);
        g_array_insert_vals(girth, keel + 1, below->data, below->len);
    }
    return girth;
}
