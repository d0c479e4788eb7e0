/* Tables from which parts are marked out by hand. */
#pragma once

#include "core/plates/nest.h"
#include "core/report/table.h"

typedef struct {
    const BtPart *part;
    size_t sheet; /* from 1, if the part lies on one; otherwise 0 */
} BtMarkedPart;

/* What is to be marked out, as a new array of BtMarkedPart that borrows the parts. If the plating
 * has a size of stock, that is each piece on its sheet, and otherwise each part as developed. */
GArray *bt_marked_parts(const BtParts *parts, const BtNest *nest, const BtPlating *plating);

/* A new array of three BtTable: the edges at even steps, other points, and check lengths. Their
 * first two columns are the sheet and the part. */
GPtrArray *bt_coordinate_tables(const BtMarkedPart *marked, size_t n, BtNotation notation);

/* A sentence that says where the coordinates are measured from. */
const char *bt_coordinates_remark(const BtPlating *plating);
