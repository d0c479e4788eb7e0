#include "core/plates/strip.h"

#include "core/math/sets.h"

/* The cells of the first, coarse look at a strip. */
enum { SCAN_COLUMNS = 96, SCAN_ROWS = 8, MOST_SCANS = 3 };

/* With fewer rows, the strain at the edges would come out too small. */
enum { LEAST_ROWS = 10, MOST_ROWS = 32, LEAST_COLUMNS = 32, MOST_COLUMNS = 240 };

/* The most that the normal should turn over one cell, in radians, and a cell's length over its
 * width. */
static const double CELL_TURN = 0.08, CELL_ASPECT = 2;

typedef struct {
    BtStripPoint points[SCAN_COLUMNS + 1][SCAN_ROWS + 1];
} Scan;

double bt_strip_distance(const BtStripPoint *a, const BtStripPoint *b)
{
    const BtXYZ chord = bt_xyz_minus(b->at, a->at);
    const double length = bt_xyz_length(chord);
    const double sine =
        bt_xyz_dot(bt_xyz_minus(b->normal, a->normal), chord) / (2 * length + 1e-300);
    return length * (1 + sine * sine * (1.0 / 6 + 0.075 * sine * sine));
}

/* Fills the scan, and narrows the range of u to where there is skin. If it finds none, it returns
 * false and narrows the range to where it came nearest. */
static bool scan_strip(const BtStrip *strip, double range[2], Scan *scan)
{
    int first = SCAN_COLUMNS, last = -1, nearest = 0;
    double most = -INFINITY;
    for (int i = 0; i <= SCAN_COLUMNS; i++) {
        const double t = (double)i / SCAN_COLUMNS, u = (1 - t) * range[0] + t * range[1];
        for (int j = 0; j <= SCAN_ROWS; j++) {
            scan->points[i][j] = strip->point(strip->data, u, (double)j / SCAN_ROWS);
            if (scan->points[i][j].clearance > 0) {
                first = MIN(first, i);
                last = i;
            }
            if (scan->points[i][j].clearance > most) {
                most = scan->points[i][j].clearance;
                nearest = i;
            }
        }
    }
    /* A tip between two rows may reach further than the last point that is inside. */
    range[0] = scan->points[MAX(MIN(first, nearest) - 3, 0)][0].u;
    range[1] = scan->points[MIN(MAX(last, nearest) + 3, SCAN_COLUMNS)][0].u;
    return last >= 0;
}

/* How many cells the step between two points needs: by its length, and by its turn. */
static double cells_between(const BtStripPoint *a, const BtStripPoint *b, double cell_length)
{
    const bool outside = a->clearance <= 0 && b->clearance <= 0;
    return bt_xyz_distance(a->at, b->at) / cell_length +
           (outside ? 0 : bt_xyz_distance(a->normal, b->normal) / CELL_TURN);
}

/* A new array of n + 1 places, at equal steps of a sum whose terms belong to the spans between
 * `count`
 * + 1 even places over `range`. */
static GArray *even_steps(const double *terms, size_t count, const double range[2], size_t n)
{
    double total = 0, before = 0;
    for (size_t k = 0; k < count; k++)
        total += terms[k];
    GArray *places = g_array_append_val(g_array_new(false, false, sizeof(double)), range[0]);
    for (size_t step = 1, k = 0; step < n; step++) {
        const double sum = total * (double)step / (double)n;
        for (; k + 1 < count && before + terms[k] < sum; k++)
            before += terms[k];
        const double t = ((double)k + (sum - before) / terms[k]) / (double)count;
        g_array_append_vals(places, &(double){(1 - t) * range[0] + t * range[1]}, 1);
    }
    return g_array_append_val(places, range[1]);
}

static GArray *choose_rows(const Scan *scan, double *width)
{
    double turns[SCAN_ROWS] = {0}, total = 0, length = 0;
    *width = 0;
    for (size_t i = 0; i <= SCAN_COLUMNS; i++) {
        double girth = 0;
        for (size_t j = 0; j < SCAN_ROWS; j++) {
            const BtStripPoint *p = &scan->points[i][j];
            girth += bt_xyz_distance(p[0].at, p[1].at);
            turns[j] += cells_between(p, p + 1, INFINITY) / SCAN_COLUMNS;
        }
        *width = MAX(*width, girth);
        length += bt_xyz_distance(scan->points[i][SCAN_ROWS / 2].at,
                                  scan->points[i - (i > 0)][SCAN_ROWS / 2].at);
    }
    /* A short plate can afford more rows than a plank. */
    const double rows = LEAST_ROWS * (1 + fmin(*width / length, 1));
    for (size_t j = 0; j < SCAN_ROWS; j++)
        total += turns[j] += rows / SCAN_ROWS;
    return even_steps(turns, SCAN_ROWS, (double[]){0, 1}, (size_t)fmin(total + 0.5, MOST_ROWS));
}

static GArray *choose_columns(const Scan *scan, double cell_length)
{
    double cells[SCAN_COLUMNS], total = 0;
    for (size_t i = 0; i < SCAN_COLUMNS; i++) {
        cells[i] = 1e-3;
        for (size_t j = 0; j <= SCAN_ROWS; j++)
            cells[i] = fmax(
                cells[i], cells_between(&scan->points[i][j], &scan->points[i + 1][j], cell_length));
        total += cells[i];
    }
    return even_steps(cells, SCAN_COLUMNS,
                      (double[]){scan->points[0][0].u, scan->points[SCAN_COLUMNS][0].u},
                      (size_t)fmin(fmax(total, LEAST_COLUMNS), MOST_COLUMNS));
}

static double clearance_at(double u, double s, void *data)
{
    const BtStrip *strip = data;
    return strip->point(strip->data, u, s).clearance;
}

/* Makes one node of the ends of each side that has no length, as at a pointed end. */
static void merge_close_nodes(GArray *triangles, BtStripPoint *points, guint n, double rounding)
{
    g_autofree guint *same = bt_sets_new(n);
    BtTriangle *all = (BtTriangle *)triangles->data;
    for (size_t k = 0; k < 3 * (size_t)triangles->len; k++) {
        const guint a = all[k / 3].corners[k % 3], b = all[k / 3].corners[(k + 1) % 3];
        if (bt_xyz_distance(points[a].at, points[b].at) < rounding)
            bt_sets_join(same, a, b);
    }
    for (guint k = 0; k < n; k++)
        points[bt_set_of(same, k)].clearance *= points[k].clearance > 0;
    guint kept = 0;
    for (size_t k = 0; k < triangles->len; k++) {
        const guint a = bt_set_of(same, all[k].corners[0]), b = bt_set_of(same, all[k].corners[1]),
                    c = bt_set_of(same, all[k].corners[2]);
        if (a != b && b != c && c != a)
            all[kept++] = (BtTriangle){{a, b, c}};
    }
    g_array_set_size(triangles, kept);
}

/* By triangle: the first of those that it is joined to by sides. */
static guint *find_pieces(const GArray *triangles)
{
    g_autoptr(GHashTable) sides = bt_edge_table(triangles);
    guint *pieces = bt_sets_new(triangles->len);
    for (guint k = 0; k < 3 * triangles->len; k++) {
        const guint *corners = g_array_index(triangles, BtTriangle, k / 3).corners;
        const guint other = GPOINTER_TO_UINT(
            g_hash_table_lookup(sides, bt_edge_key(corners[(k + 1) % 3], corners[k % 3])));
        if (other)
            bt_sets_join(pieces, k / 3, other - 1);
    }
    for (guint k = 0; k < triangles->len; k++)
        pieces[k] = bt_set_of(pieces, k);
    return pieces;
}

static int compare_places(const void *first, const void *second, void *points)
{
    const BtStripPoint *a = (const BtStripPoint *)points + *(const guint *)first,
                       *b = (const BtStripPoint *)points + *(const guint *)second;
    return a->u != b->u ? (a->u > b->u) - (a->u < b->u) : (a->s > b->s) - (a->s < b->s);
}

/* Numbering the vertices across the strip keeps its equations banded. */
static BtStripMesh *mesh_of_piece(const GArray *triangles, const guint *pieces, guint piece,
                                  BtStripPoint *points, guint n)
{
    BtStripMesh *mesh = g_new(BtStripMesh, 1);
    *mesh = (BtStripMesh){g_array_new(false, false, sizeof(BtStripVertex)),
                          g_array_new(false, false, sizeof(BtTriangle)),
                          g_array_new(false, true, sizeof(BtFaceStrain))};
    g_autofree guint *numbers = g_new0(guint, n + 1);
    g_autoptr(GArray) used = g_array_new(false, false, sizeof(guint));
    for (guint k = piece; k < triangles->len; k++)
        if (pieces[k] == piece)
            g_array_append_val(mesh->triangles, g_array_index(triangles, BtTriangle, k));
    BtTriangle *own = (BtTriangle *)mesh->triangles->data;
    for (size_t k = 0; k < 3 * (size_t)mesh->triangles->len; k++)
        if (numbers[own[k / 3].corners[k % 3]]++ == 0)
            g_array_append_val(used, own[k / 3].corners[k % 3]);
    g_array_sort_with_data(used, compare_places, points);
    for (guint k = 0; k < used->len; k++) {
        numbers[g_array_index(used, guint, k)] = k;
        g_array_append_vals(mesh->vertices, &(BtStripVertex){points[g_array_index(used, guint, k)]},
                            1);
    }
    for (size_t k = 0; k < 3 * (size_t)mesh->triangles->len; k++)
        own[k / 3].corners[k % 3] = numbers[own[k / 3].corners[k % 3]];
    return mesh;
}

GPtrArray *bt_strip_meshes(const BtStrip *strip)
{
    GPtrArray *meshes = g_ptr_array_new_with_free_func((GDestroyNotify)bt_strip_mesh_free);
    g_autofree Scan *scan = g_new(Scan, 1);
    double range[2] = {strip->u[0], strip->u[1]}, width;
    /* A short plate may lie between two columns of the first scan. */
    for (int tries = 1; !scan_strip(strip, range, scan); tries++)
        if (tries == MOST_SCANS)
            return meshes;
    if (range[0] > strip->u[0] || range[1] < strip->u[1])
        scan_strip(strip, range, scan);
    g_autoptr(GArray) rows = choose_rows(scan, &width);
    g_autoptr(GArray) columns = choose_columns(scan, CELL_ASPECT * width / (rows->len - 1));
    g_auto(BtClipped) grid =
        bt_clip_grid(clearance_at, (void *)strip, columns, rows, 1e-3 * strip->rounding);
    g_autofree BtStripPoint *points = g_new0(BtStripPoint, grid.nodes->len);
    for (size_t k = 0; k < grid.nodes->len; k++) {
        const BtNodeUV *node = &g_array_index(grid.nodes, BtNodeUV, k);
        points[k] = strip->point(strip->data, node->u, node->v);
        points[k].clearance *= !node->on_zero;
    }
    merge_close_nodes(grid.triangles, points, grid.nodes->len, strip->rounding);
    g_autofree guint *pieces = find_pieces(grid.triangles);
    for (guint k = 0; k < grid.triangles->len; k++)
        if (pieces[k] == k)
            g_ptr_array_add(meshes,
                            mesh_of_piece(grid.triangles, pieces, k, points, grid.nodes->len));
    return meshes;
}

void bt_strip_mesh_free(BtStripMesh *mesh)
{
    if (!mesh)
        return;
    g_array_unref(mesh->vertices);
    g_array_unref(mesh->triangles);
    g_array_unref(mesh->strains);
    g_free(mesh);
}
