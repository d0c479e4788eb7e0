/* The fixed 80-column layout of an IGES 5.3 file: its sections, line numbers and directory. The
 * caller supplies the entities. */
#pragma once

#include "core/base/length.h"

typedef struct BtIges BtIges;

BtIges *bt_iges_new(void);

/* An entity stands alone, is part of another, or is a part given in the (u, v) of a surface. */
typedef enum { BT_IGES_ALONE, BT_IGES_PART, BT_IGES_IN_PARAMETERS } BtIgesUse;

/* An entity is begun, given its parameters, and ended. That returns its line in the directory,
 * by which other entities refer to it. `layer` is what IGES calls a level; `label` is cut to 8
 * characters. */
void bt_iges_begin(BtIges *file, int type);
void bt_iges_integers(BtIges *file, const size_t *values, size_t n);
void bt_iges_real(BtIges *file, double value);
size_t bt_iges_end(BtIges *file, BtIgesUse use, int layer, const char *label);

/* Frees the file and returns its text. `name` must be printable ASCII of at most 60 characters; the
 * lengths are in `unit`. */
GBytes *bt_iges_finish(BtIges *file, const char *name, BtUnit unit, double resolution,
                       double extent);
