#include "core/hull/hull-plating.h"

#include "core/hull/hull-private.h"

#include <string.h>

const BtPlating *bt_hull_plating(const BtHull *hull)
{
    return &hull->plating;
}

bool bt_hull_set_plating(BtHull *hull, const BtPlating *plating, GError **error)
{
    if (!bt_plating_check(plating, error))
        return false;
    hull->plating = *plating;
    return true;
}

static bool same_numbers(const double *a, const double *b, size_t n)
{
    for (size_t k = 0; k < n; k++)
        if (a[k] != b[k])
            return false;
    return true;
}

bool bt_plating_equal(const BtPlating *a, const BtPlating *b)
{
    bool same =
        a->material == b->material && a->thickness == b->thickness && a->moulded == b->moulded &&
        a->density == b->density && a->least_radius == b->least_radius &&
        a->most_strain == b->most_strain && a->forming == b->forming && a->strakes == b->strakes &&
        a->lap == b->lap && a->margin == b->margin && a->stitch_spacing == b->stitch_spacing &&
        a->framing == b->framing && a->siding == b->siding && a->frame_depth == b->frame_depth &&
        same_numbers(a->stock, b->stock, 2) && a->gap == b->gap && a->splice == b->splice &&
        a->n_seams == b->n_seams && a->n_butts == b->n_butts &&
        same_numbers(a->butts, b->butts, a->n_butts) && a->n_frames == b->n_frames &&
        same_numbers(a->frames, b->frames, a->n_frames) && a->n_placements == b->n_placements;
    for (size_t k = 0; same && k < a->n_seams; k++)
        same = a->seams[k].body == b->seams[k].body &&
               same_numbers(a->seams[k].shares, b->seams[k].shares, BT_SEAM_POINTS);
    for (size_t k = 0; same && k < a->n_placements; k++) {
        const BtPlacement *p = &a->placements[k], *q = &b->placements[k];
        same = strcmp(p->piece, q->piece) == 0 && p->sheet == q->sheet && p->x == q->x &&
               p->y == q->y && p->angle == q->angle;
    }
    return same;
}
