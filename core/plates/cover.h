/* What a part, or all that is on a sheet, covers of each of a row of narrow columns. It errs only
 * by covering too much, so parts whose covers are clear are clear. Lengths are metres. */
#pragma once

#include "core/plates/part.h"

typedef struct BtCover BtCover;

/* It is empty, and its columns reach from x = 0 to `length`. */
BtCover *bt_cover_new(double length, double column_width);
void bt_cover_free(BtCover *cover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCover, bt_cover_free)

/* A new cover of all within `border` of a part, once that is turned and then shifted. */
BtCover *bt_cover_of(const BtPart *part, BtXY turn, BtXY shift, double border, double column_width);

/* The least distance, up to `most`, by which `part` must be raised to be clear of `sheet` when it
 * is moved along by `columns`; INFINITY if there is none. */
double bt_cover_clear_height(const BtCover *sheet, const BtCover *part, size_t columns,
                             double most);

void bt_cover_add(BtCover *sheet, const BtCover *part, size_t columns, double height);
