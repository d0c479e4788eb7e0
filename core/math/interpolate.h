/* Polynomial interpolation in tables: Lagrange, three-point, and parabolic on evenly spaced
 * nodes. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Fails, naming the point, unless there are at least `least` points, x strictly ascends and all
 * is finite. `y` may be NULL. The functions below need points that pass. */
bool bt_points_check(const double *x, const double *y, size_t n, size_t least, GError **error);

/* The index of the first of the `window` <= n consecutive nodes that are nearest to `at`. If `at`
 * is inside the table, a window of two or more includes the nodes on both sides of it. */
size_t bt_nearest_window(const double *x, size_t n, size_t window, double at);

/* The polynomial through the `window` nearest points; through all if that is 0 or more than n. */
double bt_lagrange(const double *x, const double *y, size_t n, size_t window, double at);

/* A polynomial through more evenly spaced points than this tends to oscillate between them (Runge's
 * phenomenon). */
#define BT_LAGRANGE_SAFE 8

static inline double bt_three_point(const double *x, const double *y, size_t n, double at)
{
    return bt_lagrange(x, y, n, 3, at);
}

/* n >= 3 evenly spaced nodes. */
typedef struct {
    double first, last;
    size_t n;
} BtNodes;

static inline double bt_node(BtNodes nodes, size_t index)
{
    const double share = (double)index / (double)(nodes.n - 1);
    return index + 1 == nodes.n ? nodes.last : nodes.first + share * (nodes.last - nodes.first);
}

/* Whether n >= 3 ascending numbers are evenly spaced, to a millionth of their step. */
bool bt_is_equidistant(const double *x, size_t n);

/* Writes the weights of the three nodes round `at`, and returns the index of the first. */
size_t bt_parabolic_weights(BtNodes nodes, double at, double weights[3]);

/* Equidistant parabolic interpolation. */
double bt_parabolic(BtNodes nodes, const double *y, double at);

/* The same in two variables, of table[i * second.n + j]. */
double bt_parabolic_2d(BtNodes first, BtNodes second, const double *table, double u, double v);
