/* Fields that are built from, and read through, the descriptions of options. */
#pragma once

#include "core/base/option.h"
#include "ui/widgets/fields.h"

/* The key of the option's field. */
static inline const char *bt_option_field_key(const BtOption *option)
{
    return option->field_key ? option->field_key : option->name;
}

/* Adds a field for each option of this group that has a label. A choice of charts starts empty. */
void bt_option_fields_add(BtFields *fields, const BtOption *options, int group);

/* Whether the option's field differs from how it started. */
bool bt_option_field_is_set(BtFields *fields, const BtOption *option);

/* Stores what the fields hold in `values`, the struct that `options` describe. A number that is
 * empty or hidden keeps the value it has there. Faults are left for bt_fields_are_valid(). */
void bt_option_fields_read(BtFields *fields, const BtOption *options, void *values);

/* Frees the lists and texts that bt_option_fields_read() stored. */
void bt_option_values_clear(const BtOption *options, void *values);
