/* Turns a trimmed B-spline surface into facets. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/model/nurbs.h"

/* The surface's points on a grid of its parameters. It borrows the surface. */
typedef struct BtFace BtFace;

/* The grid is within about `tolerance` of the surface, unless that takes too many points. */
BtFace *bt_face_new(const BtNurbs *surface, double tolerance);
void bt_face_free(BtFace *face);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtFace, bt_face_free)

size_t bt_face_n_points(const BtFace *face);

/* Replaces each point of a polyline on the surface by its parameters, as (u, v, 0). */
void bt_face_project(const BtFace *face, GArray *points);

/* Adds the facets of what lies inside an odd number of the loops, which are closed polylines of
 * (u, v, 0). */
bool bt_face_add_facets(const BtFace *face, const GPtrArray *loops, BtCadModel *model,
                        GError **error);
