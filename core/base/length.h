/* Lengths as people write them. Values are metres. */
#pragma once

#include "core/base/number.h"

typedef enum {
    BT_UNIT_M,
    BT_UNIT_CM,
    BT_UNIT_MM,
    BT_UNIT_FT,
    BT_UNIT_IN,
} BtUnit;

/* Reads "m", "cm", "mm", "ft" or "in". */
bool bt_unit_parse(const char *text, BtUnit *unit, GError **error);
const char *bt_unit_symbol(BtUnit unit);
double bt_unit_metres(BtUnit unit);
double bt_in_metres(double value, BtUnit unit);
double bt_from_metres(double metres, BtUnit unit);

/* Reads "1.25", "5mm", "12 ft", "6\"" or feet-inches-eighths such as "2-6-4" and "2-6-4+". A bare
 * number is in `unit`. */
bool bt_length_parse(const char *text, BtUnit unit, double *metres, GError **error);

/* The same for what is typed into one field, where a lone comma can only be a decimal mark. */
bool bt_length_parse_typed(const char *text, BtUnit unit, double *metres, GError **error);

/* How lengths are shown, and written for a yard. */
typedef enum {
    BT_NOTATION_M,
    BT_NOTATION_MM,
    BT_NOTATION_FT,
    BT_NOTATION_EIGHTHS, /* feet-inches-eighths, with + for a sixteenth more */
    BT_N_NOTATIONS,
} BtNotation;

/* "m", "mm", "ft" and "ft-in-8ths". Reading also takes "fie" for the last. */
const char *bt_notation_key(BtNotation notation);
bool bt_notation_parse(const char *text, BtNotation *notation, GError **error);

/* The unit of a bare number. */
BtUnit bt_notation_unit(BtNotation notation);

/* Without a unit, and with the decimals that show a step of `resolution` metres. */
BtText bt_length_text(double metres, BtNotation notation, double resolution);

/* The same without needless zeros. */
BtText bt_length_brief(double metres, BtNotation notation, double resolution);

/* As bt_length_text(), with a unit, for prose. */
BtText bt_length_label(double metres, BtNotation notation, double resolution);

/* A short distance with its unit, to about three digits: in millimetres, or in inches if the
 * notation is in feet. */
BtText bt_gap_label(double metres, BtNotation notation);
