/* What the heading of a row or column says. */
#pragma once

#include "core/import/cells/value.h"
#include "core/import/options.h"
#include "core/import/table/role.h"

typedef struct {
    BtRole role;
    bool has_axis;
    BtAxis axis;             /* if has_axis: the words say half-breadths, or heights */
    double number;           /* NAN if there is none */
    BtKnownUnit number_unit; /* of that number, as in "WL 2 m" */
    BtKnownUnit unit;        /* of the cells that it heads, as in "Half-breadths (mm)" */
    /* The number may be the line's own, as in "WL 2", rather than a length, as in "2" or "WL = 2".
     */
    bool numbered;
    bool hyphen;        /* "WL-2": a dash that may be a minus */
    bool relative;      /* the number is above or below the design waterline */
    bool design;        /* it is the design waterline */
    bool downwards;     /* it says "depths" or "below" */
    bool frames;        /* it speaks of frames rather than stations */
    bool unknown_words; /* some of its words are not in the vocabulary */
} BtHeading;

/* `decimal_comma` is what bt_cells_use_comma() says of the sheet. */
BtHeading bt_heading_parse(const char *text, bool decimal_comma);

/* As bt_value_parse(), but feet-inches-eighths may pass 1000 ft, as only a station's place can. */
BtValue bt_position_parse(const char *text, bool decimal_comma);

/* Whether it is AP, FP, midships or a number, with no words that make it something else. */
bool bt_heading_names_station(BtHeading label);

/* As bt_heading_parse() for a cell, which may hold a number instead of text. */
BtHeading bt_heading_of(BtCell cell, bool decimal_comma);

/* A line's name: its heading without the words for half-breadth and height. The caller frees it. */
char *bt_heading_name(const char *text);

/* "[chine]" and the like: after a name, it states the line's kind whatever the name says. */
const char *bt_heading_tag(BtLineKind kind);

/* For a label that stands for several stations, as the range "8-12" or the list "9, 10, 11" does,
 * appends their numbers, in no set order. False for any other label. */
bool bt_heading_station_numbers(const char *text, bool decimal_comma, GArray *numbers);

/* Reads the number that starts `text`, with its unit if one follows. The text is as bt_plain_text()
 * gives. Returns what follows, or NULL. */
const char *bt_scan_quantity(const char *text, bool decimal_comma, BtValue *value);
