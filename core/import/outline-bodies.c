#include "core/import/outline-bodies.h"

#include "core/base/language.h"
#include "core/base/list.h"
#include "core/import/outline-girth.h"
#include "core/import/outline-runs.h"

/* In a mesh, a part beside the centreline whose sections all have less than this share of the
 * largest area is an appendage. */
static const double LEAST_AREA = 0.01;

/* With less than this share it is only a sliver at the edge of a trimmed surface. */
static const double SLIVER = 1e-8;

/* The tip of one hull of a pair is narrower or shallower than this share of that hull's width. */
static const double TIP = 0.05;

/* The half-breadths between which one hull of a pair lies, along its whole length. */
typedef struct {
    double low, high;
    double area;   /* of its largest section */
    double x[2];   /* of its first and last sections */
    bool attached; /* its runs belong to the body on the centreline */
    unsigned body; /* 0 if it is attached or left out */
} Pair;

typedef struct {
    BtReading *reading;
    const GArray *outlines;
    GPtrArray *runs; /* an array of runs for each outline */
    GArray *pairs;   /* of Pair, outwards */
    double area;     /* of the largest run */
} Sorter;

static double x_of(const Sorter *s, size_t i)
{
    return g_array_index(s->outlines, BtOutline, i).x;
}

static void remark_at(const Sorter *s, const char *remark, size_t i)
{
    bt_reading_remark(s->reading, remark, bt_number_brief(x_of(s, i)).text);
}

static void note_hidden(const Sorter *s, size_t hidden, size_t i)
{
    if (hidden > 0)
        remark_at(s, _("points behind the outer skin, as inside a bulwark, were left out at x"), i);
}

static int compare_pairs(const void *a, const void *b)
{
    return bt_compare_doubles(&((const Pair *)a)->low, &((const Pair *)b)->low);
}

/* Fills s->runs and s->area, and s->pairs from the runs of pairs whose half-breadths overlap. */
static void find_pairs(Sorter *s)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(Pair));
    for (size_t i = 0; i < s->outlines->len; i++) {
        GPtrArray *runs = bt_outline_runs(&g_array_index(s->outlines, BtOutline, i));
        size_t hidden = 0;
        bt_drop_inner_runs(runs, &hidden);
        note_hidden(s, hidden, i);
        g_ptr_array_add(s->runs, runs);
        for (size_t r = 0; r < runs->len; r++) {
            const bool paired = bt_run_is_of_pair(runs->pdata[r]);
            const BtExtent e = bt_run_extent(runs->pdata[r]);
            const Pair pair = {e.low.y,
                               e.high.y,
                               fabs(bt_run_area(runs->pdata[r], paired)),
                               {x_of(s, i), x_of(s, i)}};
            s->area = MAX(s->area, pair.area);
            if (paired)
                g_array_append_val(all, pair);
        }
    }
    g_array_sort(all, compare_pairs);
    Pair *last = NULL;
    for (size_t k = 0; k < all->len; k++) {
        const Pair *next = &g_array_index(all, Pair, k);
        if (last && next->low <= last->high) {
            *last = (Pair){last->low,
                           MAX(last->high, next->high),
                           MAX(last->area, next->area),
                           {MIN(last->x[0], next->x[0]), MAX(last->x[1], next->x[1])}};
        } else {
            g_array_append_val(s->pairs, *next);
            last = &g_array_index(s->pairs, Pair, s->pairs->len - 1);
        }
    }
}

/* The pair that the run is a section or the tip of; NULL if it is on the centreline. */
static Pair *pair_of(const Sorter *s, const GArray *run)
{
    const BtExtent e = bt_run_extent(run);
    const bool paired = bt_run_is_of_pair(run);
    for (size_t k = 0; e.low.y > 0 && k < s->pairs->len; k++) {
        Pair *pair = &g_array_index(s->pairs, Pair, k);
        const double tip = paired ? 0 : TIP * (pair->high - pair->low);
        if (e.low.y >= pair->low - tip && e.high.y <= pair->high + tip &&
            (paired || MIN(e.high.y - e.low.y, e.high.z - e.low.z) <= tip))
            return pair;
    }
    return NULL;
}

/* The greatest half-breadth of the runs of outline i that are in this pair, or with NULL in none.
 * It is -1 if there are no such runs. */
static double reach_of(const Sorter *s, size_t i, const Pair *pair)
{
    const GPtrArray *runs = s->runs->pdata[i];
    double reach = -1;
    for (size_t r = 0; r < runs->len; r++)
        if (pair_of(s, runs->pdata[r]) == pair)
            reach = fmax(reach, bt_run_extent(runs->pdata[r]).high.y);
    return reach;
}

/* Whether the innermost pair is only the ends of a body on the centreline, as the bows of a
 * catamaran are, forward of its bridge deck. */
static bool is_attached(const Sorter *s, const Pair *pair)
{
    bool reached = false;
    for (size_t i = 0; i < s->runs->len; i++) {
        const double centre = reach_of(s, i, NULL);
        if (centre >= 0 && reach_of(s, i, pair) > 0)
            return false;
        reached |= centre > (pair->low + pair->high) / 2;
    }
    return reached;
}

static void number_pairs(Sorter *s, bool mesh)
{
    unsigned n_bodies = 1;
    for (size_t k = 0; k < s->pairs->len; k++) {
        Pair *pair = &g_array_index(s->pairs, Pair, k);
        pair->attached = k == 0 && is_attached(s, pair);
        if (pair->attached)
            continue;
        if (pair->x[0] < pair->x[1] && n_bodies < BT_MAX_BODIES &&
            (!mesh || pair->area >= LEAST_AREA * s->area))
            pair->body = n_bodies++;
        else if (!mesh || pair->area > SLIVER * s->area)
            bt_reading_remark(s->reading, _("small parts beside the centreline were left out at y"),
                              bt_number_brief((pair->low + pair->high) / 2).text);
    }
}

/* A new array of the runs of outline i that are in this pair, or with NULL in none. */
static GPtrArray *runs_of(const Sorter *s, size_t i, const Pair *pair)
{
    const GPtrArray *all = s->runs->pdata[i];
    GPtrArray *runs = bt_runs_new();
    for (size_t r = 0; r < all->len; r++)
        if (pair_of(s, all->pdata[r]) == pair)
            g_ptr_array_add(runs, g_array_copy(all->pdata[r]));
    return runs;
}

/* Carries one hull of a pair to the centreline, by a tunnel roof at its inner deck edge. */
static GArray *with_roof(GArray *girth)
{
    bt_vertex(girth, 0)->knuckle = true;
    const BtVertex centre = {{0, bt_vertex(girth, 0)->at.z}};
    return g_array_prepend_val(girth, centre);
}

static BtGirths girths_of(const Sorter *s, size_t i)
{
    BtGirths girths = {x_of(s, i)};
    size_t hidden = 0;
    g_autoptr(GPtrArray) centre = runs_of(s, i, NULL);
    if (centre->len > 0)
        girths.bodies[0] = bt_centre_girth(
            centre, bt_outline_tolerance(&g_array_index(s->outlines, BtOutline, i)), &hidden);
    for (size_t k = 0; k < s->pairs->len; k++) {
        const Pair *pair = &g_array_index(s->pairs, Pair, k);
        g_autoptr(GPtrArray) runs = pair->body || pair->attached ? runs_of(s, i, pair) : NULL;
        if (runs && runs->len > 0 && pair->attached) {
            girths.bodies[0] = with_roof(bt_pair_girth(runs, &hidden));
            remark_at(s, _("the two hulls were joined by a deck of no thickness at x"), i);
        } else if (runs && runs->len > 0) {
            girths.bodies[pair->body] = bt_pair_girth(runs, &hidden);
        } else if (pair->body && girths.x > pair->x[0] && girths.x < pair->x[1] &&
                   reach_of(s, i, NULL) > pair->low) {
            remark_at(
                s, _("a side hull is joined to the middle one, and was read as part of it, at x"),
                i);
        }
    }
    note_hidden(s, hidden, i);
    return girths;
}

/* If a third of the sections are closed by a deck, removes it. A level top on only a few is that of
 * a bulb or a step, and is part of the shell. */
static void drop_decks(const GArray *stations)
{
    size_t n_decks = 0, n_sections = 0;
    for (size_t i = 0; i < stations->len; i++) {
        const GArray *girth = g_array_index(stations, BtGirths, i).bodies[0];
        n_sections += girth && bt_run_extent(girth).high.y > 0;
        n_decks += girth && bt_deck_vertices(girth) > 0;
    }
    for (size_t i = 0; 3 * n_decks >= n_sections && i < stations->len; i++) {
        GArray *girth = g_array_index(stations, BtGirths, i).bodies[0];
        if (girth)
            g_array_set_size(girth, girth->len - (guint)bt_deck_vertices(girth));
    }
}

static void girths_clear(void *girths)
{
    for (size_t body = 0; body < BT_MAX_BODIES; body++)
        g_clear_pointer(&((BtGirths *)girths)->bodies[body], g_array_unref);
}

GArray *bt_outline_bodies(BtReading *reading, const GArray *outlines, bool mesh)
{
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) pairs = g_array_new(false, false, sizeof(Pair));
    Sorter s = {reading, outlines, runs, pairs};
    find_pairs(&s);
    number_pairs(&s, mesh);
    GArray *stations = g_array_new(false, false, sizeof(BtGirths));
    g_array_set_clear_func(stations, girths_clear);
    for (size_t i = 0; i < outlines->len; i++) {
        const BtGirths girths = girths_of(&s, i);
        g_array_append_val(stations, girths);
    }
    drop_decks(stations);
    return stations;
}
