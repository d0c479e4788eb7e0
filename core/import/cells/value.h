/* What a cell says, read as a quantity. */
#pragma once

#include "core/base/length.h"
#include "core/import/cells/cells.h"

typedef enum {
    BT_VALUE_EMPTY,
    BT_VALUE_NONE,  /* a dash or the like: no hull */
    BT_VALUE_DITTO, /* as in the cell above */
    BT_VALUE_NUMBER,
    BT_VALUE_TEXT,
} BtValueKind;

#define BT_MAX_VALUES 4

typedef struct {
    BtValueKind kind;
    size_t n; /* how many numbers: a buttock may cross a station several times */
    double numbers[BT_MAX_VALUES];
    bool has_unit; /* the cell gave `unit`, which the numbers are in */
    BtUnit unit;
    bool eighths;   /* written as feet-inches-eighths */
    bool irregular; /* with the other decimal mark, or with more than 11 inches or 7 eighths */
} BtValue;

/* Whether the sheet's decimal mark is a comma. That is the `decimal_comma` of the functions below,
 * and it matters only for a cell such as "1,234", which could be read either way. */
bool bt_cells_use_comma(const BtCells *cells);

/* Whether the sheet has such cells, and no others that show what the comma means. */
bool bt_cells_comma_is_doubtful(const BtCells *cells);

BtValue bt_value_of(BtCell cell, bool decimal_comma);
BtValue bt_value_parse(const char *text, bool decimal_comma);

/* A new "-0.5" for a number that is written "(0.5)" or "0.5-", as in accounts; otherwise NULL. */
char *bt_negative_text(const char *text);

/* Number k in metres, taking it to be in `unit` if the cell gave none. */
double bt_value_metres(const BtValue *value, size_t k, BtUnit unit);

/* Lower case, with plain digits, dashes, quotes and fractions. The caller frees it. */
char *bt_plain_text(const char *text);

/* Reads a unit in any spelling, from text as bt_plain_text() gives it. */
bool bt_unit_from_word(const char *word, BtUnit *unit);
