/* The Parts page: the hull's flat parts, on the hull, flat and nested, with the choices that make
 * them. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_PARTS_PAGE (bt_parts_page_get_type())
G_DECLARE_FINAL_TYPE(BtPartsPage, bt_parts_page, BT, PARTS_PAGE, AdwBin)

GtkWidget *bt_parts_page_new(BtDocument *document);
