#include "core/import/model/facet-index.h"

#include "core/math/polyline.h"

enum { MOST_BINS = 1024 };

struct BtFacetIndex {
    const GArray *corners;
    double aft, width; /* of a bin */
    GPtrArray *bins;   /* each an array of guint: the first corners of the facets that reach it */
};

static BtBox box_of_facet(const BtXYZ *f)
{
    return bt_box_with(bt_box_with((BtBox){f[0], f[0]}, f[1]), f[2]);
}

static guint bin_of(const BtFacetIndex *index, double x)
{
    return (guint)fmin(fmax((x - index->aft) / index->width, 0), index->bins->len - 1);
}

BtFacetIndex *bt_facet_index_new(const GArray *corners)
{
    const BtBox box = bt_box_of(corners);
    double lengths = 0;
    for (guint k = 0; k < corners->len; k += 3)
        lengths += bt_box_size(box_of_facet(bt_point(corners, k))).x;
    /* Bins are no shorter than a third of the mean facet, which bounds the memory. */
    const guint n = (guint)fmax(fmin(bt_box_size(box).x * corners->len / lengths, MOST_BINS), 1);
    BtFacetIndex *index = g_new(BtFacetIndex, 1);
    *index = (BtFacetIndex){corners, box.low.x, bt_box_size(box).x / n,
                            g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    for (guint i = 0; i < n; i++)
        g_ptr_array_add(index->bins, g_array_new(false, false, sizeof(guint)));
    for (guint k = 0; k < corners->len; k += 3) {
        const BtBox own = box_of_facet(bt_point(corners, k));
        for (guint i = bin_of(index, own.low.x); i <= bin_of(index, own.high.x); i++)
            g_array_append_val(index->bins->pdata[i], k);
    }
    return index;
}

void bt_facet_index_free(BtFacetIndex *index)
{
    if (!index)
        return;
    g_ptr_array_unref(index->bins);
    g_free(index);
}

static double distance_to_facet(const BtXYZ *f, BtXYZ p, double limit)
{
    const BtBox b = box_of_facet(f);
    if (p.z < b.low.z - limit || p.z > b.high.z + limit || p.y < b.low.y - limit ||
        p.y > b.high.y + limit)
        return limit;
    const BtXYZ normal = bt_xyz_cross(bt_xyz_minus(f[1], f[0]), bt_xyz_minus(f[2], f[0]));
    bool over = true;
    for (size_t k = 0; k < 3; k++) {
        const BtXYZ from = f[k], to = f[(k + 1) % 3];
        if (bt_xyz_dot(bt_xyz_cross(bt_xyz_minus(to, from), bt_xyz_minus(p, from)), normal) > 0)
            continue;
        over = false;
        limit = fmin(limit, bt_xyz_distance(p, bt_nearest_on_chord(p, from, to)));
    }
    return over ? fmin(limit,
                       fabs(bt_xyz_dot(bt_xyz_minus(p, f[0]), normal)) / bt_xyz_length(normal))
                : limit;
}

static double distance_in_bin(const BtFacetIndex *index, guint i, BtXYZ p, double limit)
{
    const GArray *bin = index->bins->pdata[i];
    for (size_t k = 0; k < bin->len; k++) {
        const BtXYZ *f = bt_point(index->corners, g_array_index(bin, guint, k));
        limit =
            distance_to_facet(f, (BtXYZ){p.x, copysign(p.y, f[0].y + f[1].y + f[2].y), p.z}, limit);
    }
    return limit;
}

double bt_facet_index_distance(const BtFacetIndex *index, BtXYZ p, double limit)
{
    const guint own = bin_of(index, p.x);
    for (guint i = own; i <= bin_of(index, p.x + limit); i++)
        limit = distance_in_bin(index, i, p, limit);
    for (guint i = own; i > bin_of(index, p.x - limit); i--)
        limit = distance_in_bin(index, i - 1, p, limit);
    return limit;
}
