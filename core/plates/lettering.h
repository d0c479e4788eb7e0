/* Drawings of parts and of sheets of stock, with all that is written on each part. A label lies
 * inside its part and clear of the others. It is made smaller where it must be, and apart from the
 * name is left out where it would be too small to read. */
#pragma once

#include "core/plates/drawing.h"
#include "core/plates/nest.h"

/* Millimetres for a metric notation, and otherwise feet-inches-eighths. */
BtNotation bt_workshop_notation(BtNotation notation);

/* The letter of a part's corner. */
BtText bt_corner_name(size_t corner);

/* What a marked line is called away from its part, such as "Station 3". The caller frees it. */
char *bt_part_line_name(const BtPartLine *line);

/* A new drawing of a part as it was developed. It is empty if the part has no outline. */
BtDrawing *bt_part_drawing(const BtPart *part, const BtPlating *plating, BtNotation notation);

/* A new drawing of one sheet, counted from 0, with its pieces. */
BtDrawing *bt_sheet_drawing(const BtNest *nest, size_t sheet, const BtPlating *plating,
                            BtNotation notation);

/* Writes a text in the middle of a part that has no other labels. */
void bt_letter_middle(BtDrawing *drawing, const BtPart *part, const char *text, double height);
