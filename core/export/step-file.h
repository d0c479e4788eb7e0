/* The text of a STEP file (ISO 10303-21): numbered entities, and the forms of their values. */
#pragma once

#include "core/base/number.h"

typedef struct BtStep BtStep;

BtStep *bt_step_new(void);

/* Adds an entity, given without its number and its semicolon. Returns its number. */
guint bt_step_add(BtStep *file, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Frees the file and returns its contents, under the schema of AP214. */
GBytes *bt_step_finish(BtStep *file, const char *name);

/* A real, which must have a point in it, to twelve significant digits. */
BtText bt_step_real(double value);

/* UTF-8 text as a quoted string of printable ASCII. The caller frees it. */
char *bt_step_string(const char *text);

/* Appends a reference to an entity to a list whose items are separated by commas. */
void bt_step_list_add(GString *list, guint entity);
