/* Disjoint sets of the numbers from 0, as an array of each number's parent. */
#pragma once

#include <glib.h>

/* A new array in which each of n numbers is a set of its own. */
static inline guint *bt_sets_new(size_t n)
{
    guint *parents = g_new0(guint, n + 1);
    for (guint k = 0; k < n; k++)
        parents[k] = k;
    return parents;
}

/* The lowest number in the set of k. */
static inline guint bt_set_of(guint *parents, guint k)
{
    while (parents[k] != k)
        k = parents[k] = parents[parents[k]];
    return k;
}

static inline void bt_sets_join(guint *parents, guint a, guint b)
{
    a = bt_set_of(parents, a);
    b = bt_set_of(parents, b);
    parents[MAX(a, b)] = MIN(a, b);
}
