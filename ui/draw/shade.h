/* The hull in three dimensions, shaded through a z-buffer, so that no GPU is needed. */
#pragma once

#include "core/hull/hull.h"
#include "core/surface/surface.h"
#include "ui/draw/pen.h"

typedef enum {
    BT_SHADE_PLAIN,
    BT_SHADE_GAUSSIAN,
    BT_SHADE_ZEBRA,
    BT_SHADE_MOVES,
    BT_N_SHADINGS
} BtShading;

typedef struct {
    double yaw, pitch; /* radians: from abeam towards the bow, and from level upwards */
    double zoom;       /* 1 fits the hull */
    BtSpot pan;
    BtShading shading;
    bool lines;      /* whether stations, waterlines and buttocks are drawn on it */
    bool waterplane; /* whether the water is drawn, at the design draft */
} BtCamera;

#define BT_USUAL_CAMERA ((BtCamera){0.85, -0.22, 1, {0, 0}, BT_SHADE_PLAIN, true, true})

/* The mesh and the lines of a hull, ready to draw. It keeps no reference to the hull or surfaces.
 * Its moves are from `reference`, and are 0 if that is NULL. */
typedef struct BtModel BtModel;
BtModel *bt_model_new(const BtHull *hull, const BtSurface *surface, const BtSurface *reference);
void bt_model_free(BtModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtModel, bt_model_free)

/* With `density` pixels to each of the pen's units. `places` are of BtUnfairPlace, or NULL. */
void bt_model_draw(const BtModel *model, const BtCamera *camera, const GArray *places, BtPen *pen,
                   BtBox box, double density);

/* At the bottom left of the box, if the shading has a legend. */
void bt_model_draw_legend(const BtModel *model, BtShading shading, BtPen *pen, BtBox box);
