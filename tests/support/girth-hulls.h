/* Hulls whose points are not in height order. */
#pragma once

#include "core/hull/hull.h"

/* A trimaran with five like stations, 5 m apart, and waterlines at z = 0.5 and 1.5. Its middle hull
 * has a tunnel. It has a sheer, a profile, marks, and features that were recognised. */
BtHull *test_trimaran_hull(void);

/* Points of test_catamaran() and test_tunnel(), on no line, at eleven even stations. */
BtHull *test_catamaran_hull(void);
BtHull *test_tunnel_hull(void);

/* How far a point at x is from those two surfaces. */
double test_off_catamaran(double x, BtYZ at);
double test_off_tunnel(double x, BtYZ at);

/* Asserts that the points of the station at `index`, in one body, are these and in this order. */
void assert_section(const BtHull *hull, size_t index, unsigned body, const BtYZ *want, size_t n);
#define assert_points(hull, index, body, ...)                                                      \
    assert_section(hull, index, body, (const BtYZ[]){__VA_ARGS__},                                 \
                   sizeof((const BtYZ[]){__VA_ARGS__}) / sizeof(BtYZ))

/* Asserts that two hulls have the same points and profile within `tolerance`, in the same order, on
 * like lines and with the same marks. Their ids may differ. */
void assert_same_points(const BtHull *got, const BtHull *want, double tolerance);
