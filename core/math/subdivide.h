/* Places at which to sample a function that is smooth between given breaks. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Divides each span of `breaks`, two or more ascending doubles, into equal parts: about `n` in
 * all. Returns a new array of double that holds every break. */
GArray *bt_subdivide(const GArray *breaks, size_t n);

/* The span of `breaks` that holds `value`: on a break the later one, and beyond the ends the first
 * or last. */
size_t bt_span_of(const GArray *breaks, double value);
