/* The curves, B-splines and transformations of an IGES file. */
#pragma once

#include "core/import/model/iges-entities.h"
#include "core/import/model/nurbs.h"

/* A walk from entity to entity, with limits on its depth and its length. */
typedef struct {
    const BtIges *iges;
    bool *reached; /* by index of entity: another has pointed to it */
    size_t depth, n_steps;
} BtIgesWalk;

/* The entity that `from` points to in its parameter k. Fails if there is none, or the walk is over
 * a limit. */
const BtIgesEntity *bt_iges_follow(BtIgesWalk *walk, const BtIgesEntity *from, size_t k,
                                   GError **error);

/* Applies the entity's transformations to the points from `first` on. */
bool bt_iges_transform(const BtIges *iges, const BtIgesEntity *e, GArray *points, size_t first,
                       GError **error);

/* Of an entity 126 or 128, whose numbers it borrows. */
bool bt_iges_nurbs(const BtIgesEntity *e, BtNurbs *nurbs, GError **error);

bool bt_iges_is_curve(const BtIgesEntity *e);

/* Appends a polyline that follows the curve, transformed. */
bool bt_iges_curve(BtIgesWalk *walk, const BtIgesEntity *e, GArray *points, GError **error);

/* Sets an error that names the entity and says what it `has`, and yields false. */
#define bt_iges_fail(error, e, has)                                                                \
    bt_fail(error, BT_ERROR_FORMAT, "entity D%zu, of type %d, %s", (e)->number, (e)->type, has)
