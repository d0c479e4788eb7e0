/* The 80-column frame of an IGES 5.3 file. */
#pragma once

#include "core/base/length.h"

typedef struct BtIges BtIges;

BtIges *bt_iges_new(void);

/* How an entity is used. */
typedef enum { BT_IGES_ALONE, BT_IGES_PART, BT_IGES_IN_PARAMETERS } BtIgesUse;

/* An entity is begun, given its parameters, and ended, which returns its pointer. */
void bt_iges_begin(BtIges *file, int type);
void bt_iges_integers(BtIges *file, const size_t *values, size_t n);
void bt_iges_real(BtIges *file, double value);
size_t bt_iges_end(BtIges *file, BtIgesUse use, int level, const char *label);

/* Frees the file. `name` must be printable ASCII of at most 60 characters; the lengths are in
 * `unit`. */
GBytes *bt_iges_finish(BtIges *file, const char *name, BtUnit unit, double resolution,
                       double extent);
