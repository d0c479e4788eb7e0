/* Hulls with closed forms, for tests. */
#pragma once

#include "core/hydro/hydro.h"
#include "core/import/import.h"
#include "core/surface/section.h"

typedef double HalfBreadthFunc(double x, double z);

/* A plain table of f. Cells where f is not positive are left empty. */
BtHull *test_hull_at(HalfBreadthFunc *f, const double *x, size_t nx, const double *z, size_t nz);

/* The same, evenly spaced over 0..length and 0..depth. */
BtHull *test_hull(HalfBreadthFunc *f, double length, size_t nx, double depth, size_t nz);

/* The Wigley hull, 100 x 10 x 6.25 m. */
double test_wigley(double x, double z);

/* These assert that they succeed. */
BtHull *test_sample(const char *name);
BtSurface *test_surface(const BtHull *hull);
BtHydrostatics test_hydrostatics(const BtHull *hull, double draft);
/* `options` may be NULL. */
BtHull *test_import(const char *text, const BtImportOptions *options);
BtHull *test_import_file(const char *path, const BtImportOptions *options);
/* Of BtSuspect: what bt_check() finds, without the doubtful offsets. */
GArray *test_suspects(const BtHull *hull);
/* The point where the station at x crosses the waterline at z. */
const BtPoint *test_cell(const BtHull *hull, double x, double z);
/* Types a half-breadth there, as if it had come with the table. */
void test_mistype(BtHull *hull, double x, double z, double y);

/* A 100 x 16 x 9 m ship: flat bottom, a 2 m bilge radius, flat side, parallel from x = 30 to 70. */
double test_ship(double x, double z);
/* Its table: 21 stations, and waterlines that are closer at the bilge. */
BtHull *test_ship_hull(void);

/* Adds Gaussian noise to each half-breadth, and rounds it to a millimetre. */
void test_roughen(BtHull *hull, double deviation, guint32 seed);
/* The rms and the largest distance between the points of two hulls with the same ids. */
double test_rms_gap(const BtHull *a, const BtHull *b, double *largest);
