#include "core/plates/flatten.h"

#include "core/math/banded.h"

enum { MOST_STEPS = 60, HALVINGS = 12 };

/* Only a surface that has shrunk to a line gives a wider band, and it would take minutes. */
enum { WIDEST_BAND = 200 };

/* As a share of the mesh's size: it has converged when a step moves no vertex further. */
static const double CONVERGED = 1e-7;

/* As a share of the mean area: a smaller triangle is too thin to show its strain. */
static const double SLIVER = 0.15;

/* A triangle with its true sides, in a plane of its own. */
typedef struct {
    const guint *corners;
    BtXY at[3];
    BtXY gradients[3]; /* of the linear function that is 1 at each corner and 0 at the others */
    double area;
    BtXY turn; /* from its own plane to the flat part */
} Element;

typedef struct {
    BtStripMesh *mesh;
    size_t n_vertices, n_elements, width;
    Element *elements;
    BtXY *flat;
} Problem;

/* The derivative of the map from an element to the flat part, as the sum of a rotation with scaling
 * and a reflection with scaling. The singular values are the sum and difference of their lengths.
 */
typedef struct {
    BtXY rotation, reflection;
} Jacobian;

static double length_of(BtXY p)
{
    return sqrt(bt_xy_dot(p, p));
}

/* `shrinkage` is the logarithm of the factor by which lengths at each vertex are reduced, or NULL.
 */
static void shape_elements(const Problem *p, const double *shrinkage)
{
    for (size_t k = 0; k < p->n_elements; k++) {
        Element *e = &p->elements[k];
        double sides[3];
        for (size_t i = 0; i < 3; i++) {
            const guint a = e->corners[i], b = e->corners[(i + 1) % 3];
            sides[i] = bt_strip_distance(&bt_strip_vertex(p->mesh, a)->point,
                                         &bt_strip_vertex(p->mesh, b)->point) *
                       (shrinkage ? exp(-(shrinkage[a] + shrinkage[b]) / 2) : 1);
        }
        const double longest = MAX(sides[0], MAX(sides[1], sides[2]));
        const double x =
            (sides[2] * sides[2] - sides[1] * sides[1] + sides[0] * sides[0]) / (2 * sides[0]);
        const double y = sqrt(MAX(sides[2] * sides[2] - x * x, pow(1e-5 * longest, 2)));
        e->at[1] = (BtXY){sides[0], 0};
        e->at[2] = (BtXY){x, y};
        e->area = sides[0] * y / 2;
        e->gradients[1] = (BtXY){1 / sides[0], -x / (sides[0] * y)};
        e->gradients[2] = (BtXY){0, 1 / y};
        e->gradients[0] = bt_xy_minus((BtXY){0, -1 / y}, e->gradients[1]);
    }
}

static Jacobian jacobian(const Element *e, const BtXY *flat)
{
    Jacobian j = {0};
    for (size_t i = 1; i < 3; i++) {
        const BtXY u = bt_xy_minus(flat[e->corners[i]], flat[e->corners[0]]), g = e->gradients[i];
        j.rotation =
            bt_xy_along(j.rotation, 0.5, (BtXY){u.x * g.x + u.y * g.y, u.y * g.x - u.x * g.y});
        j.reflection =
            bt_xy_along(j.reflection, 0.5, (BtXY){u.x * g.x - u.y * g.y, u.y * g.x + u.x * g.y});
    }
    return j;
}

static double energy(const Problem *p, const BtXY *flat)
{
    double sum = 0;
    for (size_t k = 0; k < p->n_elements; k++) {
        const Jacobian j = jacobian(&p->elements[k], flat);
        const double scaling = length_of(j.rotation) - 1;
        sum += p->elements[k].area * (scaling * scaling + bt_xy_dot(j.reflection, j.reflection));
    }
    return sum;
}

/* Turns each element to fit the one that it was reached from, outwards from the middle. That is
 * already exact for a developable. */
static void unfold(const Problem *p)
{
    g_autoptr(GHashTable) sides = bt_edge_table(p->mesh->triangles);
    g_autofree size_t *queue = g_new0(size_t, p->n_elements);
    queue[0] = p->n_elements / 2;
    p->elements[queue[0]].turn = (BtXY){1, 0};
    for (size_t next = 0, end = 1; next < end; next++) {
        const Element *e = &p->elements[queue[next]];
        for (size_t i = 0; i < 3; i++) {
            const guint from = e->corners[(i + 1) % 3];
            const size_t found =
                GPOINTER_TO_UINT(g_hash_table_lookup(sides, bt_edge_key(from, e->corners[i])));
            Element *other = found ? &p->elements[found - 1] : NULL;
            if (!other || length_of(other->turn) > 0)
                continue;
            const size_t j = (other->corners[1] == from) + 2U * (other->corners[2] == from);
            const BtXY side = bt_xy_turned(bt_xy_minus(e->at[i], e->at[(i + 1) % 3]), e->turn),
                       own = bt_xy_minus(other->at[(j + 1) % 3], other->at[j]);
            other->turn = bt_xy_unit(bt_xy_turned(side, (BtXY){own.x, -own.y}));
            queue[end++] = found - 1;
        }
    }
}

/* The stiffness matrix of Laplace's equation. */
static BtBanded *laplacian(const Problem *p)
{
    BtBanded *matrix = bt_banded_new(p->n_vertices, p->width);
    for (const Element *e = p->elements; e < p->elements + p->n_elements; e++)
        for (size_t k = 0; k < 9; k++)
            if (e->corners[k / 3] >= e->corners[k % 3])
                *bt_banded_entry(matrix, e->corners[k / 3], e->corners[k % 3]) +=
                    e->area * bt_xy_dot(e->gradients[k / 3], e->gradients[k % 3]);
    return matrix;
}

/* Places the vertices so that the elements are as near as may be to their turns. */
static void fit_turns(const Problem *p)
{
    const size_t n = p->n_vertices;
    g_autoptr(BtBanded) matrix = laplacian(p);
    g_autofree double *sides = g_new0(double, 2 * n);
    for (const Element *e = p->elements; e < p->elements + p->n_elements; e++)
        for (size_t i = 0; i < 3; i++) {
            const BtXY pull = bt_xy_turned(e->gradients[i], e->turn);
            sides[e->corners[i]] += e->area * pull.x;
            sides[n + e->corners[i]] += e->area * pull.y;
        }
    *bt_banded_entry(matrix, n / 2, n / 2) += 1;
    bt_banded_factor(matrix);
    bt_banded_solve(matrix, sides);
    bt_banded_solve(matrix, sides + n);
    for (size_t k = 0; k < n; k++)
        p->flat[k] = (BtXY){sides[k], sides[n + k]};
}

/* Adds weight * (row . step + value)^2 to the least squares, where `row` is for these vertices. */
static void add_square(BtBanded *matrix, double *side, const guint *vertices, const BtXY *row,
                       size_t n, double weight, double value)
{
    for (size_t i = 0; i < n; i++) {
        const size_t a = 2 * (size_t)vertices[i];
        const BtXY own = {weight * row[i].x, weight * row[i].y};
        side[a] -= own.x * value;
        side[a + 1] -= own.y * value;
        for (size_t j = 0; j < n; j++) {
            const size_t b = 2 * (size_t)vertices[j];
            if (b > a)
                continue;
            *bt_banded_entry(matrix, a, b) += own.x * row[j].x;
            *bt_banded_entry(matrix, a + 1, b) += own.y * row[j].x;
            *bt_banded_entry(matrix, a + 1, b + 1) += own.y * row[j].y;
            if (b < a)
                *bt_banded_entry(matrix, a, b + 1) += own.x * row[j].y;
        }
    }
}

/* A new array with the Gauss-Newton step of each vertex. */
static double *find_step(const Problem *p)
{
    g_autoptr(BtBanded) matrix = bt_banded_new(2 * p->n_vertices, 2 * p->width + 1);
    double *step = g_new0(double, 2 * p->n_vertices);
    for (const Element *e = p->elements; e < p->elements + p->n_elements; e++) {
        const Jacobian j = jacobian(e, p->flat);
        const BtXY turn = bt_xy_unit(j.rotation);
        BtXY rows[3][3];
        for (size_t i = 0; i < 3; i++) {
            const BtXY g = {e->gradients[i].x / 2, e->gradients[i].y / 2};
            rows[0][i] = bt_xy_turned(g, turn);
            rows[1][i] = (BtXY){g.x, -g.y};
            rows[2][i] = (BtXY){g.y, g.x};
        }
        const double values[3] = {length_of(j.rotation) - 1, j.reflection.x, j.reflection.y};
        for (size_t k = 0; k < 3; k++)
            add_square(matrix, step, e->corners, rows[k], 3, e->area, values[k]);
    }
    /* The part is held at its middle, and kept from turning by its first vertex. */
    const guint middle = (guint)p->n_vertices / 2;
    const BtXY across = bt_xy_left(bt_xy_unit(bt_xy_minus(p->flat[0], p->flat[middle])));
    add_square(matrix, step, &middle, &(BtXY){1, 0}, 1, 1, 0);
    add_square(matrix, step, &middle, &(BtXY){0, 1}, 1, 1, 0);
    add_square(matrix, step, &(guint){0}, &across, 1, 1, 0);
    bt_banded_factor(matrix);
    bt_banded_solve(matrix, step);
    return step;
}

static bool minimise(const Problem *p)
{
    const double size = bt_xy_distance(p->flat[0], p->flat[p->n_vertices - 1]);
    g_autofree BtXY *trial = g_new0(BtXY, p->n_vertices);
    double now = energy(p, p->flat);
    for (int n = 0; n < MOST_STEPS; n++) {
        g_autofree double *step = find_step(p);
        double largest = 0, then = INFINITY;
        for (size_t k = 0; k < 2 * p->n_vertices; k++)
            largest = MAX(largest, fabs(step[k]));
        if (largest < CONVERGED * size)
            return true;
        for (int halving = 0; !(then <= now); halving++) {
            if (halving == HALVINGS)
                return largest < 100 * CONVERGED * size;
            for (size_t k = 0; k < p->n_vertices; k++)
                trial[k] = bt_xy_along(p->flat[k], ldexp(1, -halving),
                                       (BtXY){step[2 * k], step[2 * k + 1]});
            then = energy(p, trial);
        }
        now = then;
        for (size_t k = 0; k < p->n_vertices; k++)
            p->flat[k] = trial[k];
    }
    return false;
}

/* A new array with the logarithm of a stretch at each vertex that is equal in all directions, is
 * the same all round the edge, and gives a flat sheet the mesh's Gaussian curvature. It is 0 at the
 * edge, unless nothing may shrink. */
static double *find_stretch(const Problem *p, bool may_shrink)
{
    g_autoptr(BtBanded) matrix = laplacian(p);
    double *stretch = g_new0(double, p->n_vertices), least = 0;
    for (size_t k = 0; k < p->n_vertices; k++)
        stretch[k] = 2 * G_PI;
    for (const Element *e = p->elements; e < p->elements + p->n_elements; e++)
        for (size_t i = 0; i < 3; i++) {
            const BtXY a = bt_xy_minus(e->at[(i + 1) % 3], e->at[i]),
                       b = bt_xy_minus(e->at[(i + 2) % 3], e->at[i]);
            stretch[e->corners[i]] -= atan2(bt_xy_cross(a, b), bt_xy_dot(a, b));
        }
    g_autoptr(GArray) open = bt_open_edges(p->mesh->triangles);
    for (size_t k = 0; k < open->len; k++)
        *bt_banded_entry(matrix, g_array_index(open, guint, k), g_array_index(open, guint, k)) =
            1e30;
    bt_banded_factor(matrix);
    bt_banded_solve(matrix, stretch);
    for (size_t k = 0; !may_shrink && k < p->n_vertices; k++)
        least = MIN(least, stretch[k]);
    for (size_t k = 0; k < p->n_vertices; k++)
        stretch[k] -= least;
    return stretch;
}

/* From how the normal and s change over the element. */
static void measure_bend(const Problem *p, const Element *e, BtFaceStrain *strain)
{
    BtXYZ by_x = {0}, by_y = {0};
    BtXY across = {0};
    for (size_t i = 0; i < 3; i++) {
        const BtStripPoint *point = &bt_strip_vertex(p->mesh, e->corners[i])->point;
        by_x = bt_xyz_along(by_x, e->gradients[i].x, point->normal);
        by_y = bt_xyz_along(by_y, e->gradients[i].y, point->normal);
        across = bt_xy_along(across, point->s, e->gradients[i]);
    }
    const double xx = bt_xyz_dot(by_x, by_x), xy = bt_xyz_dot(by_x, by_y),
                 yy = bt_xyz_dot(by_y, by_y);
    const BtXY along = bt_xy_left(bt_xy_unit(across));
    strain->curvature = sqrt((xx + yy) / 2 + hypot((xx - yy) / 2, xy));
    const BtXYZ change = bt_xyz_along(bt_xyz_scaled(by_x, along.x), along.y, by_y);
    /* The normal's change along a line on a developable is the root of the product of the two. */
    strain->curvature_along = bt_xyz_dot(change, change) / (strain->curvature + 1e-300);
}

/* False if an element is turned over. */
static bool measure_strains(const Problem *p)
{
    double mean = 0;
    for (size_t k = 0; k < p->n_elements; k++)
        mean += p->elements[k].area / (double)p->n_elements;
    BtFaceStrain *strains =
        (BtFaceStrain *)g_array_set_size(p->mesh->strains, (guint)p->n_elements)->data;
    BtFaceStrain last = {0};
    for (size_t k = 0; k < p->n_elements; k++) {
        const Element *e = &p->elements[k];
        if (e->area >= SLIVER * mean) {
            const Jacobian j = jacobian(e, p->flat);
            const double scaling = length_of(j.rotation), shear = length_of(j.reflection);
            if (!(scaling > shear))
                return false;
            last = (BtFaceStrain){MAX(1 / (scaling - shear) - 1, 0),
                                  MAX(1 - 1 / (scaling + shear), 0)};
            measure_bend(p, e, &last);
        }
        /* A sliver takes the strain of the element before it, which is its neighbour. */
        strains[k] = last;
    }
    return true;
}

bool bt_flatten(BtStripMesh *mesh, BtForming forming)
{
    g_autofree Element *elements = g_new0(Element, mesh->triangles->len);
    g_autofree BtXY *flat = g_new0(BtXY, mesh->vertices->len);
    Problem p = {mesh, mesh->vertices->len, mesh->triangles->len, 0, elements, flat};
    for (size_t k = 0; k < p.n_elements; k++) {
        const guint *c = elements[k].corners =
            g_array_index(mesh->triangles, BtTriangle, k).corners;
        p.width = MAX(p.width, MAX(c[0], MAX(c[1], c[2])) - MIN(c[0], MIN(c[1], c[2])));
    }
    if (p.width > WIDEST_BAND)
        return false;
    shape_elements(&p, NULL);
    g_autofree double *stretch = forming == BT_FORMING_LEAST_STRAIN
                                     ? NULL
                                     : find_stretch(&p, forming == BT_FORMING_TRUE_EDGES);
    if (stretch)
        shape_elements(&p, stretch);
    unfold(&p);
    fit_turns(&p);
    const bool converged = minimise(&p);
    if (stretch)
        shape_elements(&p, NULL);
    for (size_t k = 0; k < p.n_vertices; k++)
        bt_strip_vertex(mesh, k)->flat = flat[k];
    return converged && measure_strains(&p);
}
