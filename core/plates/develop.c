#include "core/plates/develop.h"

#include "core/plates/framing.h"
#include "core/plates/problems.h"
#include "core/plates/rake.h"
#include "core/plates/shell.h"

BtParts *bt_develop(const BtHull *hull, const BtSurface *surface, const BtPlating *plating,
                    BtProgressFunc *progress, void *data, GError **error)
{
    if (!bt_plating_check(plating, error))
        return NULL;
    g_autoptr(BtParts) parts = bt_parts_new();
    bt_check_plating(parts, surface, plating, bt_hull_particulars(hull)->notation);
    g_autoptr(BtSurface) raked = bt_surface_to_rakes(hull, surface);
    const BtSurface *built = raked ? raked : surface;
    if (!bt_develop_shell(parts, hull, built, plating, progress, data, error) ||
        !bt_develop_framing(parts, hull, surface, built, plating, progress, data, error))
        return NULL;
    return g_steal_pointer(&parts);
}
