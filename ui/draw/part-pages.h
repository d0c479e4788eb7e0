/* Flat parts on paper. */
#pragma once

#include "core/hull/hull.h"
#include "core/plates/nest.h"
#include "ui/draw/pages.h"

/* What is to be cut, and how it is to be shown. Everything is borrowed. */
typedef struct {
    const BtHull *hull;
    const BtSurface *surface;
    const BtPlating *plating;
    const BtParts *parts;
    const BtNest *nest;
    BtNotation notation;  /* of tables; bt_workshop_notation() gives the usual one */
    BtUnit unit;          /* of a DXF */
    const BtPaper *paper; /* NULL for the view's usual one */
    double scale;         /* N of 1:N, for a model's sheets or tiles; 0 for full size */
    /* What the rulers of a tile measured, across and up, when it was printed with 0 here. */
    double rulers[2];
} BtCutting;

/* The warnings, after any table on the last page. With `only_missing`, they are just those about
 * parts that have no pattern or do not fit the stock. */
void bt_problem_pages(const BtCutting *cutting, BtPages *pages, bool only_missing);

/* The lists of parts and bevels, the nesting, and each part's strain map and coordinates. */
void bt_booklet_pages(const BtCutting *cutting, BtPages *pages);

/* Each part with its coordinates. */
void bt_coordinate_pages(const BtCutting *cutting, BtPages *pages);

void bt_expansion_page(const BtCutting *cutting, BtPages *pages);

/* Patterns at full size or for a model, each after its key. Fails if there would be too many pages,
 * or if a ruler is too far out. */
bool bt_pattern_pages(const BtCutting *cutting, BtPages *pages, GError **error);
