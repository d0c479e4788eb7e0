/* The panels of a surface, and places on them by their share of the girth. Lengths are metres.
 *
 * A panel is the whole length of a body between two knuckles or edges. Where a steep stem cuts a
 * section short, the girth counts the height that it has lost. Lines at one share therefore end
 * along the stem, as planks do, and do not all meet at its head. */
#pragma once

#include "core/surface/patch.h"

typedef struct BtGirths BtGirths;

typedef struct {
    BtPatch patch;    /* it runs on past any knuckles across the ship */
    double girth;     /* its greatest; 0 if it has no hull on it */
    double shares[2]; /* of the body's girth, from the keel: at its lower and its upper edge */
    double x[2];      /* the ends of its body */
    BtGirths *girths;
} BtPanel;

/* A new array of BtPanel for one body, from the keel. It borrows the surface. */
GArray *bt_panels_new(const BtSurface *surface, size_t body);

/* The places at which girths are measured are numbered from 0 at the stern. */
#define BT_GIRTH_STATIONS 61

/* The place at this share of the body's girth, on one of those stations. False if the panel has no
 * hull there. */
bool bt_panel_locate(const BtPanel *panel, size_t station, double share, BtLocation *location);

/* The panel that holds a share. */
const BtPanel *bt_panel_at_share(const GArray *panels, double share);
