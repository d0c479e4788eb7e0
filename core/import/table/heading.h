/* What the heading of a row or column says. */
#pragma once

#include "core/import/cells/value.h"
#include "core/import/options.h"
#include "core/import/table/role.h"

typedef struct {
    BtRole role;
    bool has_axis;
    BtAxis axis;             /* the words say half-breadths or heights */
    double number;           /* NAN if there is none */
    BtKnownUnit number_unit; /* "WL 2 m" */
    BtKnownUnit unit;        /* "Half-breadths (mm)" */
    bool numbered;           /* words stand with the number, as in "WL 2" */
    bool hyphen;             /* "WL-2": a dash that may be a minus */
    bool relative;           /* the number is above or below the design waterline */
    bool design;             /* it is the design waterline */
    bool downwards;
    bool frames;
    bool unknown; /* it has words that mean nothing here */
} BtHeading;

BtHeading bt_heading_parse(const char *text, bool comma);
BtHeading bt_heading_of(BtCell cell, bool comma);

/* A line's name: its heading without the words for half-breadth and height. The caller frees it. */
char *bt_heading_name(const char *text);

/* "[chine]" and the like: after a name, it states the line's kind whatever the name says. */
const char *bt_heading_tag(BtLineKind kind);

/* Appends the station numbers of a label such as "8-12" or "9, 10, 11". False if it is not one. */
bool bt_heading_range(const char *text, bool comma, GArray *numbers);

/* Reads the number that starts at `text`, which is plain, with a unit if one follows. Returns
 * its end, or NULL. */
const char *bt_scan_quantity(const char *text, bool comma, BtValue *value);
