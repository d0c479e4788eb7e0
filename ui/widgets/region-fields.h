/* The four entries that give a region of the hull. */
#pragma once

#include "core/hull/rule.h"
#include "ui/widgets/fields.h"

/* Their keys are "x-from", "x-to", "z-from" and "z-to". */
void bt_region_fields_add(BtFields *fields);
void bt_region_fields_show(BtFields *fields, bool shown);

/* An empty entry leaves that end open. Fails with the first fault of any of the fields. */
bool bt_region_fields_read(BtFields *fields, BtRegion *region, GError **error);
