/* The list of the rules that fairing holds to, with buttons to add and remove them. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_RULE_LIST (bt_rule_list_get_type())
G_DECLARE_FINAL_TYPE(BtRuleList, bt_rule_list, BT, RULE_LIST, AdwBin)

BtRuleList *bt_rule_list_new(BtDocument *document);

/* Lists the hull's rules. `results` are of BtRuleResult, from the fairing that is proposed; NULL
 * while there is none. */
void bt_rule_list_update(BtRuleList *self, const GArray *results);
