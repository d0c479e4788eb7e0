#include "core/hull/rule.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/hull/hull-private.h"

#include <string.h>

const char *bt_rule_key(BtRuleKind kind)
{
    static const char *const KEYS[BT_N_RULE_KINDS] = {N_("convex"), N_("straight"),
                                                      N_("developable")};
    return KEYS[kind];
}

const BtRule *bt_hull_rules(const BtHull *hull, size_t *n)
{
    *n = hull->rules->len;
    return (const BtRule *)hull->rules->data;
}

static bool is_named(const BtHull *hull, BtId id)
{
    const BtLine *line = bt_hull_find_line(hull, id, NULL);
    return line && bt_line_is_named(line);
}

static bool check_range(const double range[2], GError **error)
{
    return bt_check_length(_("the start of a range"), range[0], error) &&
           bt_check_length(_("the end of a range"), range[1], error) &&
           (range[0] < range[1] ||
            bt_fail(error, BT_ERROR_INVALID, "a range must end after it starts"));
}

static bool check_rule(const BtHull *hull, const BtRule *rule, GError **error)
{
    if (rule->track.id && !bt_track_exists(hull, rule->track))
        return bt_fail(error, BT_ERROR_INVALID, "that line is no longer in the hull");
    if (rule->other_edge && (!is_named(hull, rule->track.id) || !is_named(hull, rule->other_edge) ||
                             rule->track.id == rule->other_edge))
        return bt_fail(error, BT_ERROR_INVALID,
                       "a panel lies between two named lines, such as a chine and the sheer");
    if (rule->other_edge && rule->kind != BT_RULE_DEVELOPABLE)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a panel can be developable, but only a line or a region can be %s",
                       bt_rule_key(rule->kind));
    if (rule->track.id && !rule->other_edge && rule->kind == BT_RULE_DEVELOPABLE)
        return bt_fail(
            error, BT_ERROR_INVALID,
            "one line cannot be developable; name both edges of a panel, or give a region");
    return check_range(rule->region.x, error) && check_range(rule->region.z, error);
}

bool bt_rules_alike(const BtRule *a, const BtRule *b)
{
    bool same =
        a->kind == b->kind && bt_track_equal(a->track, b->track) && a->other_edge == b->other_edge;
    for (size_t end = 0; end < 2; end++)
        same &= a->region.x[end] == b->region.x[end] && a->region.z[end] == b->region.z[end];
    return same;
}

static int compare_ids(const void *a, const void *b)
{
    return bt_compare(((const BtRule *)a)->id, ((const BtRule *)b)->id);
}

BtId bt_hull_add_rule(BtHull *hull, const BtRule *rule, GError **error)
{
    for (size_t k = 0; k < hull->rules->len; k++)
        if (bt_rules_alike(&g_array_index(hull->rules, BtRule, k), rule))
            return g_array_index(hull->rules, BtRule, k).id;
    BtRule kept = *rule;
    if (!check_rule(hull, rule, error) || !bt_claim_id(hull, &kept.id, BT_NO_ID, error))
        return BT_NO_ID;
    bt_insert_in_order(hull->rules, &kept, compare_ids);
    return kept.id;
}
