/* Gives new stations and lines their offsets, from the surface. */
#pragma once

#include "core/lines/inset.h"

typedef struct {
    const BtHull *model; /* the hull that the surface was made from */
    BtInset inset;
    double shift; /* a station takes the section this far forward of it */
    /* The hull's lines are meant to hold its shape. A station then gets points between them only at
     * its ends and knuckles, and where it turns downwards. */
    bool as_table;
} BtFillSource;

/* Gives a station of `hull` a point wherever one of its lines crosses the section. It also gets
 * knuckles, and points on no line, if the model's stations on either side have them. A named line
 * must be one that the surface was made with. */
bool bt_fill_station(BtHull *hull, BtId station, const BtFillSource *source, GError **error);

/* Gives a waterline or buttock a point wherever it crosses a station. The surface is the hull's. */
bool bt_fill_line(BtHull *hull, BtId line, const BtSurface *surface, GError **error);

/* The half-breadths at which a section crosses the waterline at z, as a new ascending array of
 * double. Without `inner`, it has only the outermost. */
GArray *bt_waterline_breadths(const BtSection *section, double z, bool inner);

/* The hull's number for a body of its surface. */
unsigned bt_body_number(const BtHull *hull, const BtSurface *surface, size_t body);
