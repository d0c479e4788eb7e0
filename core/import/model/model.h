/* A model from a CAD or mesh file, as triangles and polylines in the file's own axes and unit. */
#pragma once

#include "core/import/options.h"

/* A larger model is refused. */
enum { BT_MOST_FACETS = 4000000, BT_MOST_CURVE_POINTS = 2000000 };

/* The facets from `first` up to those of the next part. */
typedef struct {
    char *name; /* may be empty */
    size_t first;
} BtCadPart;

typedef struct {
    GArray *corners;   /* of BtXYZ: three for each facet */
    GArray *parts;     /* of BtCadPart; may be empty */
    GPtrArray *curves; /* of polylines; they are used only if there are no facets */
    size_t n_curve_points;
    BtKnownUnit unit; /* if the file states it */
    bool surfaces;    /* each part is one surface, which its facets follow closely */
} BtCadModel;

BtCadModel *bt_cad_model_new(void);
void bt_cad_model_free(BtCadModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCadModel, bt_cad_model_free)

/* `name` may be in any encoding. */
void bt_cad_model_start_part(BtCadModel *model, const char *name);

/* Whether each of an array of BtXYZ is finite, and of a size that a model may have. */
bool bt_are_finite(const GArray *points);

/* These fail if a point is not finite, or the model is over its limit. */
bool bt_cad_model_add_corner(BtCadModel *model, BtXYZ corner, GError **error);
bool bt_cad_model_add_curve(BtCadModel *model, GArray *polyline,
                            GError **error); /* takes a reference */

/* Adds the facets of a flat polygon, which need not be convex. */
bool bt_cad_model_add_polygon(BtCadModel *model, const BtXYZ *corners, size_t n, GError **error);

typedef struct {
    BtXYZ low, high;
} BtBox;

#define BT_EMPTY_BOX ((BtBox){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline BtBox bt_box_with(BtBox b, BtXYZ p)
{
    return (BtBox){{MIN(b.low.x, p.x), MIN(b.low.y, p.y), MIN(b.low.z, p.z)},
                   {MAX(b.high.x, p.x), MAX(b.high.y, p.y), MAX(b.high.z, p.z)}};
}

static inline BtXYZ bt_box_size(BtBox box)
{
    return bt_xyz_minus(box.high, box.low);
}

/* Of an array of BtXYZ. */
BtBox bt_box_of(const GArray *points);

static inline BtXYZ *bt_point(const GArray *points, size_t k)
{
    return &g_array_index(points, BtXYZ, k);
}

enum { BT_X, BT_Y, BT_Z };

static inline double bt_coordinate(BtXYZ p, size_t axis)
{
    return (const double[]){p.x, p.y, p.z}[axis];
}

static inline double bt_facet_area(const BtXYZ facet[3])
{
    const BtXYZ u = bt_xyz_minus(facet[1], facet[0]), v = bt_xyz_minus(facet[2], facet[0]);
    return bt_xyz_length(bt_xyz_cross(u, v)) / 2;
}

/* Rounds to about a millionth of `extent`. The last digits of a float are noise, which would hide
 * that a flat of bottom or side is flat. */
double bt_round_off_noise(double value, double extent);
