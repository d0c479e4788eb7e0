/* What the files of BtFields share. */
#pragma once

#include "ui/widgets/fields.h"

typedef struct {
    const char *key;
    GtkWidget *label, *input, *unit; /* the first and last may be NULL */
    bool is_length, is_gap;
    BtLengthLayout layout;
    char *exact;    /* the lengths with their units, while the entry shows them rounded; or NULL */
    char **options; /* of a choice, before translation */
    double scale;   /* see bt_fields_set_unit(); 0 until that is called */
} BtField;

struct _BtFields {
    GtkGrid parent;
    GArray *fields;
    BtNotation notation;
    GError *fault; /* the first since bt_fields_are_valid() */
    int quiet;     /* above 0 while the program sets a field, so that "changed" is not emitted */
};

/* The key must exist. */
BtField *bt_field_find(BtFields *self, const char *key);

void bt_field_show_unit(const BtField *field, const char *unit);

BtUnit bt_field_unit(const BtField *field, BtNotation notation);

/* Shows these lengths, which have their units, in the field's own. Takes the string. */
void bt_field_show_lengths(BtFields *self, BtField *field, char *exact);

/* Tonnes, kilowatts and millimetres run to thousands, so "1,200" could mean either 1200 or 1.2. */
bool bt_field_has_ambiguous_comma(const BtField *field, BtNotation notation, const char *text);

const char *bt_field_text(const BtField *field);
