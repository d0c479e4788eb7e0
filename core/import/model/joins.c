#include "core/import/model/joins.h"

#include "core/math/sets.h"
#include <stdlib.h>

/* Free edges are sampled on a grid whose cells are this share of the model's length. */
static const double CELL = 2e-3;

/* Two pieces are joined if their free edges share this many cells, or a third of either's. */
enum { LEAST_CONTACT = 12, MOST_MARKS = 8000000 };

/* Something that a facet has, such as a corner. */
typedef struct {
    guint64 key;
    guint owner;
} Mark;

static int compare_marks(const void *first, const void *second)
{
    const Mark *a = first, *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->owner > b->owner) - (a->owner < b->owner);
}

/* A hash of the cell that holds the point. The cells' walls avoid round numbers. */
static guint64 key_of(BtXYZ p, double cell)
{
    guint64 key = 0;
    for (size_t c = 0; c < 3; c++) {
        const double index = fmin(fmax(bt_coordinate(p, c) / cell + 1 / G_PI, -1e18), 1e18);
        key = (key + (guint64)(gint64)floor(index)) * 0x9E3779B97F4A7C15U;
        key ^= key >> 29;
    }
    return key;
}

static size_t next_corner(size_t k)
{
    return k % 3 == 2 ? k - 2 : k + 1;
}

/* The facet after the last of part k. */
static size_t end_of_part(const BtCadModel *model, size_t k)
{
    return k + 1 < model->parts->len ? g_array_index(model->parts, BtCadPart, k + 1).first
                                     : model->corners->len / 3;
}

/* A new array that gives each facet a family, outside which it joins nothing. It is 0, except in
 * short, narrow parts that hang far below the wide ones, where it goes by their names. A fin that
 * has been trimmed to the hull shares an edge with it, but is still a piece of its own. */
static guint *find_families(const BtCadModel *model)
{
    const BtBox all = bt_box_of(model->corners);
    const double narrow = 0.35 * MAX(all.high.y, -all.low.y);
    g_autofree BtBox *boxes = g_new0(BtBox, model->parts->len + 1);
    BtBox wide = BT_EMPTY_BOX;
    for (size_t k = 0; k < model->parts->len; k++) {
        boxes[k] = BT_EMPTY_BOX;
        for (size_t i = 3 * g_array_index(model->parts, BtCadPart, k).first;
             i < 3 * end_of_part(model, k); i++)
            boxes[k] = bt_box_with(boxes[k], *bt_point(model->corners, i));
        if (MAX(boxes[k].high.y, -boxes[k].low.y) > narrow)
            wide = bt_box_with(bt_box_with(wide, boxes[k].low), boxes[k].high);
    }
    guint *families = g_new0(guint, model->corners->len / 3 + 1);
    for (size_t k = 0; k < model->parts->len; k++) {
        const BtCadPart *part = &g_array_index(model->parts, BtCadPart, k);
        if (boxes[k].low.z < wide.low.z - 0.3 * bt_box_size(wide).z &&
            bt_box_size(boxes[k]).x < 0.5 * bt_box_size(wide).x)
            for (size_t i = part->first; i < end_of_part(model, k); i++)
                families[i] = g_str_hash(part->name);
    }
    return families;
}

static void join_at_corners(const GArray *corners, double rounding, const guint *families,
                            guint *roots)
{
    g_autofree Mark *marks = g_new(Mark, corners->len);
    for (guint k = 0; k < corners->len; k++)
        marks[k] = (Mark){key_of(*bt_point(corners, k), rounding) + families[k / 3], k / 3};
    qsort(marks, corners->len, sizeof *marks, compare_marks);
    for (size_t k = 1; k < corners->len; k++)
        if (marks[k].key == marks[k - 1].key)
            bt_sets_join(roots, marks[k].owner, marks[k - 1].owner);
}

/* A new sorted array of the cells that each piece's free edges pass through. An edge on the
 * centreline is not free, since the other side meets it. */
static GArray *mark_free_edges(const GArray *corners, double cell, double rounding,
                               const guint *families, guint *roots)
{
    const size_t n = corners->len;
    g_autofree Mark *edges = g_new(Mark, n);
    for (guint k = 0; k < n; k++)
        edges[k] = (Mark){key_of(*bt_point(corners, k), rounding) +
                              key_of(*bt_point(corners, next_corner(k)), rounding),
                          k};
    qsort(edges, n, sizeof *edges, compare_marks);
    GArray *marks = g_array_new(false, false, sizeof(Mark));
    for (size_t k = 0; k < n && marks->len < MOST_MARKS; k++) {
        if ((k > 0 && edges[k - 1].key == edges[k].key) ||
            (k + 1 < n && edges[k + 1].key == edges[k].key))
            continue;
        const BtXYZ from = *bt_point(corners, edges[k].owner),
                    along = bt_xyz_minus(*bt_point(corners, next_corner(edges[k].owner)), from);
        const int steps = (int)fmin(2 * bt_xyz_length(along) / cell, 4 / CELL) + 1;
        for (int i = 0; i < steps; i++) {
            const BtXYZ p = bt_xyz_along(from, (i + 0.5) / steps, along);
            const Mark mark = {key_of((BtXYZ){p.x, fabs(p.y), p.z}, cell) +
                                   families[edges[k].owner / 3],
                               bt_set_of(roots, edges[k].owner / 3)};
            if (fabs(p.y) > cell / 100)
                g_array_append_val(marks, mark);
        }
    }
    g_array_sort(marks, compare_marks);
    return marks;
}

static void join_along_edges(const GArray *marks, guint *roots, size_t n_facets)
{
    enum { MOST_NEIGHBOURS = 4 };
    g_autofree guint *n_cells = g_new0(guint, n_facets);
    g_autoptr(GArray) contacts = g_array_new(false, false, sizeof(Mark));
    guint others[MOST_NEIGHBOURS] = {0};
    for (size_t k = 0, n = 0; k < marks->len; k++) {
        const Mark *m = &g_array_index(marks, Mark, k);
        if (k > 0 && compare_marks(m - 1, m) == 0)
            continue;
        n = k > 0 && m[-1].key == m->key ? n : 0;
        n_cells[m->owner]++;
        for (size_t i = 0; i < MIN(n, MOST_NEIGHBOURS); i++) {
            const Mark contact = {others[i], m->owner};
            g_array_append_val(contacts, contact);
        }
        others[n++ % MOST_NEIGHBOURS] = m->owner;
    }
    g_array_sort(contacts, compare_marks);
    for (size_t k = 0, n = 0; k < contacts->len; k++) {
        const Mark *c = &g_array_index(contacts, Mark, k);
        n = k > 0 && compare_marks(c - 1, c) == 0 ? n + 1 : 1;
        if (n >= LEAST_CONTACT || 3 * n >= MIN(n_cells[c->key], n_cells[c->owner]))
            bt_sets_join(roots, (guint)c->key, c->owner);
    }
}

guint *bt_join_facets(const BtCadModel *model)
{
    const guint n = model->corners->len / 3;
    const double length = bt_box_size(bt_box_of(model->corners)).x, rounding = 1e-8 * length;
    guint *roots = g_new0(guint, n + 1);
    for (guint k = 0, part = 0; k < n; k++) {
        while (part + 1 < model->parts->len &&
               g_array_index(model->parts, BtCadPart, part + 1).first <= k)
            part++;
        roots[k] = model->surfaces ? (guint)g_array_index(model->parts, BtCadPart, part).first : k;
    }
    g_autofree guint *families = find_families(model);
    join_at_corners(model->corners, rounding, families, roots);
    bool several = false;
    for (guint k = 0; k < n; k++)
        several |= bt_set_of(roots, k) != 0;
    if (several) {
        g_autoptr(GArray) marks =
            mark_free_edges(model->corners, CELL * length, rounding, families, roots);
        join_along_edges(marks, roots, n);
    }
    for (guint k = 0; k < n; k++)
        roots[k] = bt_set_of(roots, k);
    return roots;
}
