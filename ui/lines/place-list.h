/* The list of the hull's unfair places. Choosing one selects the offset that causes it. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_PLACE_LIST (bt_place_list_get_type())
G_DECLARE_FINAL_TYPE(BtPlaceList, bt_place_list, BT, PLACE_LIST, AdwBin)

GtkWidget *bt_place_list_new(BtDocument *document);
