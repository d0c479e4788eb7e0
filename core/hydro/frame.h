/* One section of a hull, ready to be immersed to any height. */
#pragma once

#include "core/surface/section.h"

typedef struct BtFrame BtFrame;

/* Both sides together. */
typedef struct {
    double area;
    double moment;  /* of the area about the baseline */
    double wetted;  /* area of the shell, bottom and deck per metre of length */
    double breadth; /* of the waterline */
    double inertia; /* of that breadth about the centreline, per metre of length */
    bool deck_immersed;
} BtImmersed;

/* The section at x of the whole surface, or of one body. It borrows the surface. */
BtFrame *bt_frame_new(const BtSurface *surface, double x);
BtFrame *bt_frame_of_body(const BtSurface *surface, size_t body, double x);
void bt_frame_free(BtFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtFrame, bt_frame_free)

/* The part that is below z. A waterline exactly on the deck or on a flat bottom has the breadth of
 * that. */
BtImmersed bt_frame_immerse(const BtFrame *frame, double z);

/* The same for a single use. */
BtImmersed bt_immerse(const BtSurface *surface, double x, double z);
