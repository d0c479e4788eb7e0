/* What the user has said a part of the hull must be. A rule is kept with the hull, and every
 * fairing holds to it. It does not shape the surface by itself. */
#pragma once

#include "core/hull/track.h"

#define BT_WHOLE_HULL ((BtRegion){{-BT_MAX_LENGTH, BT_MAX_LENGTH}, {-BT_MAX_LENGTH, BT_MAX_LENGTH}})

static inline bool bt_region_holds(const BtRegion *region, double x, double z)
{
    return x >= region->x[0] && x <= region->x[1] && z >= region->z[0] && z <= region->z[1];
}

/* Reads "x=10:40,z=0:3", in `unit` unless a length names another. Either range, or either end of
 * one, may be left out, and "all" is the whole hull. */
bool bt_region_parse(const char *text, BtUnit unit, BtRegion *region, GError **error);

/* "convex", "straight" or "developable". */
const char *bt_rule_key(BtRuleKind kind);

/* Whether they differ only in their ids. */
bool bt_rules_alike(const BtRule *a, const BtRule *b);

/* By id. */
const BtRule *bt_hull_rules(const BtHull *hull, size_t *n);

/* As the adds of hull.h. If the hull has the same rule already, this returns that one's id.
 * bt_hull_remove() removes a rule, and also the rules of a station or line that it removes. */
BtId bt_hull_add_rule(BtHull *hull, const BtRule *rule, GError **error);

/* Adds the rules that `where` means. It is a region as above, a line's name, or the names of a
 * panel's two edges; names and ranges are joined by commas. "panels" is every panel between
 * neighbouring keel, chines and sheer. */
bool bt_hull_add_rules(BtHull *hull, BtRuleKind kind, const char *where, BtUnit unit,
                       GError **error);

/* What it is for: "WL 2", "Chine to Sheer", "x 10 m to 40 m". The caller frees it. */
char *bt_rule_place(const BtHull *hull, const BtRule *rule);
