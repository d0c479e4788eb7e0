#include "core/fair/places.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"
#include "core/fair/nearby.h"
#include "core/hull/size.h"
#include "core/hull/track.h"

/* As a share of the half-breadth: a smaller gap is not seen. */
static const double LEAST_SIZE = 5e-4;

/* A gap blames the offset at its widest for being too far one way, and with this weight those under
 * the batten's rests for being too far the other. A bump has a gap on each side, so it gets more
 * blame than either of them; a hollow gets more than its rests. */
static const double REST_WEIGHT = 0.7;

/* An offset is named beside the likeliest if it has this share of that one's blame. */
static const double ALSO_BLAMED = 0.7;

/* A spline ripples round a misplaced offset: by up to this share of it at the next offset, and by
 * this share of that at each one further, as far as this many spacings. */
static const double RIPPLE = 0.5, RIPPLE_DECAY = 0.4, RIPPLE_REACH = 5;

typedef struct {
    const BtPoint *point;
    double outwards; /* the blame for standing out; negative for lying in */
    GArray *gaps;    /* of size_t: those that blame it */
} Blame;

typedef struct {
    const BtGap *gap;
    Blame *blames[3]; /* as the gap's points */
    bool taken;       /* into a place */
} Evidence;

static void blame_free(void *blame)
{
    g_array_unref(((Blame *)blame)->gaps);
    g_free(blame);
}

static double share_of_blame(const BtGap *gap, size_t k)
{
    return k == 1 ? -gap->depth : REST_WEIGHT * gap->depth;
}

/* A new array of the Blame that the gaps give, which it owns. It fills in `evidence`. */
static GPtrArray *share_blame(const BtHull *hull, const GArray *gaps, Evidence *evidence)
{
    GPtrArray *blames = g_ptr_array_new_with_free_func(blame_free);
    g_autoptr(GHashTable) by_point = g_hash_table_new(NULL, NULL);
    for (size_t g = 0; g < gaps->len; g++) {
        const BtGap *gap = evidence[g].gap = &g_array_index(gaps, BtGap, g);
        for (size_t k = 0; k < 3; k++) {
            const BtPoint *point = bt_nearby(hull, gap->at[k], gap->line).point;
            Blame *blame = g_hash_table_lookup(by_point, point);
            if (point && !blame) {
                blame = g_memdup2(&(Blame){point, 0, g_array_new(false, false, sizeof(size_t))},
                                  sizeof *blame);
                g_hash_table_insert(by_point, (void *)point, blame);
                g_ptr_array_add(blames, blame);
            }
            evidence[g].blames[k] = blame;
        }
        for (size_t k = 0; k < 3; k++) {
            Blame *blame = evidence[g].blames[k];
            /* A gap shorter than the spacing of the offsets blames the one offset once. */
            if (k != 1 && blame == evidence[g].blames[1])
                blame = evidence[g].blames[k] = NULL;
            if (!blame)
                continue;
            blame->outwards += share_of_blame(gap, k);
            g_array_append_val(blame->gaps, g);
        }
    }
    return blames;
}

static int most_blamed_first(const void *first, const void *second)
{
    const double a = fabs((*(Blame *const *)first)->outwards),
                 b = fabs((*(Blame *const *)second)->outwards);
    return (a < b) - (a > b);
}

static int largest_first(const void *first, const void *second)
{
    const double a = ((const BtUnfairPlace *)first)->size,
                 b = ((const BtUnfairPlace *)second)->size;
    return (a < b) - (a > b);
}

/* Takes the gaps that blame this offset and are not yet in a place. Gives the widest of those that
 * agree with the sum of its blame, or NULL. */
static const Evidence *take_gaps(const Blame *blame, Evidence *evidence, BtUnfairPlace *place)
{
    const Evidence *widest = NULL;
    for (size_t i = 0; i < blame->gaps->len; i++) {
        Evidence *e = &evidence[g_array_index(blame->gaps, size_t, i)];
        for (size_t k = 0; k < 3 && !e->taken; k++) {
            if (e->blames[k] != blame || share_of_blame(e->gap, k) * blame->outwards < 0)
                continue;
            e->taken = true;
            if (fabs(e->gap->depth) <= place->size)
                continue;
            widest = e;
            *place = (BtUnfairPlace){e->gap->at[k], fabs(e->gap->depth), blame->outwards > 0,
                                     *e->gap,       {blame->point->id},  1};
        }
    }
    return widest;
}

/* Whether the place at this index is only a ripple that a larger one, before it, makes round
 * itself. */
static bool is_ripple(const BtHull *hull, const GArray *places, size_t index)
{
    const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, index);
    const BtNearby near = bt_nearby(hull, place->at, BT_NO_ID);
    for (const BtUnfairPlace *larger = place - index; RIPPLE * larger->size > place->size;
         larger++) {
        const BtXYZ apart = bt_xyz_minus(larger->at, place->at), n = place->gap.normal;
        const double bays = fabs(apart.x) / near.along;
        if (!(bays < RIPPLE_REACH))
            continue;
        const double spacings = fmax(bays, bt_girth_part(apart, n) / near.round);
        if (spacings < RIPPLE_REACH &&
            place->size < RIPPLE * larger->size * pow(RIPPLE_DECAY, spacings - 1))
            return true;
    }
    return false;
}

static bool is_accepted(const BtHull *hull, const BtUnfairPlace *place)
{
    for (size_t k = 0; k < place->n_points; k++)
        if (!(bt_hull_find_point(hull, place->points[k])->marks &
              (BT_MARK_LOCKED | BT_MARK_TRUSTED)))
            return false;
    return true;
}

double bt_least_unfairness(const BtHull *hull)
{
    return LEAST_SIZE * bt_typical_breadth(hull);
}

GArray *bt_find_unfair_places(const BtHull *hull, const BtSurface *surface)
{
    g_autoptr(GArray) gaps = bt_find_gaps(hull, surface, bt_least_unfairness(hull));
    g_autofree Evidence *evidence = g_new0(Evidence, gaps->len + 1);
    g_autoptr(GPtrArray) blames = share_blame(hull, gaps, evidence);
    g_ptr_array_sort(blames, most_blamed_first);
    GArray *places = g_array_new(false, false, sizeof(BtUnfairPlace));
    for (size_t b = 0; b < blames->len; b++) {
        const Blame *blame = blames->pdata[b];
        BtUnfairPlace place = {0};
        const Evidence *widest = take_gaps(blame, evidence, &place);
        if (!widest)
            continue;
        for (size_t k = 0; k < 3; k++) {
            const Blame *other = widest->blames[k];
            if (!other || other == blame || (k == 2 && other == widest->blames[0]) ||
                other->outwards * share_of_blame(widest->gap, k) < 0 ||
                fabs(other->outwards) < ALSO_BLAMED * fabs(blame->outwards))
                continue;
            place.points[place.n_points++] = other->point->id;
        }
        g_array_append_val(places, place);
    }
    g_array_sort(places, largest_first);
    for (guint k = places->len; k-- > 0;)
        if (is_ripple(hull, places, k) ||
            is_accepted(hull, &g_array_index(places, BtUnfairPlace, k)))
            g_array_remove_index(places, k);
    return places;
}

bool bt_unfair_place_accept(BtHull *hull, const BtUnfairPlace *place, GError **error)
{
    for (size_t k = 0; k < place->n_points; k++) {
        const BtPoint *found = bt_hull_find_point(hull, place->points[k]);
        if (!found)
            return bt_fail(error, BT_ERROR_INVALID, "that offset is no longer in the hull");
        BtPoint point = *found;
        point.marks |= BT_MARK_TRUSTED;
        if (!bt_hull_update_point(hull, &point, error))
            return false;
    }
    return true;
}

const char *bt_unfair_place_kind(const BtUnfairPlace *place)
{
    return place->bump ? _("Bump") : _("Hollow");
}

char *bt_unfair_place_offsets(const BtHull *hull, const BtUnfairPlace *place, size_t most)
{
    GString *text = g_string_new("");
    for (size_t k = 0; k < MIN(place->n_points, most); k++) {
        const BtPoint *point = bt_hull_find_point(hull, place->points[k]);
        if (!point)
            continue;
        const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
        g_autofree char *station = bt_track_name(hull, (BtTrack){point->station});
        g_autofree char *name = NULL;
        if (!line)
            name = g_strconcat(
                "z=", bt_length_brief(point->at.z, bt_hull_particulars(hull)->notation, 1e-3).text,
                NULL);
        else if (bt_line_is_named(line))
            name = g_strdup(line->name);
        else
            name = bt_track_name(
                hull, (BtTrack){line->id, line->kind == BT_LINE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y});
        g_string_append_printf(text, "%s%s, %s", text->len ? "; " : "", station, name);
    }
    return g_string_free(text, false);
}
