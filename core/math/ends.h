/* End conditions of a cubic spline, in terms of its moments M[i] = S''(x[i]). */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    BT_END_AUTO,       /* chosen by the loft; a spline on its own takes not-a-knot */
    BT_END_NATURAL,    /* M = 0 */
    BT_END_SLOPE,      /* S' = value */
    BT_END_SECOND,     /* M = value */
    BT_END_PARABOLIC,  /* M equals its neighbour */
    BT_END_NOT_A_KNOT, /* the two end spans are one cubic */
    BT_END_GENERAL,    /* 2 M + lambda M(neighbour) = value */
    BT_END_PERIODIC,   /* both ends together */
    BT_END_MIN_NORM,   /* both ends together: the least sum of squares of M */
} BtEndKind;

typedef struct {
    BtEndKind kind;
    double value;
    double lambda;
} BtEnd;

/* Zeroed, it is automatic at both ends. The start is the end with the smaller abscissa. */
typedef struct {
    BtEnd start, end;
} BtEnds;

static inline bool bt_ends_are_auto(BtEnds ends)
{
    return ends.start.kind == BT_END_AUTO && ends.end.kind == BT_END_AUTO;
}

/* Reads "auto", "natural", "slope=V", "second=V", "parabolic", "not-a-knot", "general=LAMBDA:D",
 * "periodic" or "min-norm". */
bool bt_end_parse(const char *text, BtEnd *end, GError **error);

/* The text that bt_end_parse() reads back exactly. The caller frees it. */
char *bt_end_to_string(BtEnd end);

/* Fails if a number is not finite, or periodic or min-norm is at one end only. */
bool bt_ends_check(BtEnds ends, GError **error);

/* For people: "natural", or "slope=0, natural" if they differ. The caller frees it. */
char *bt_ends_to_string(BtEnds ends);
