#include "core/base/error.h"

GQuark bt_error_quark(void)
{
    return g_quark_from_static_string("batten-error");
}

void bt_set_error(GError **error, BtError code, const char *format, ...)
{
    if (!error)
        return;
    va_list values;
    va_start(values, format);
    g_propagate_error(error, g_error_new_valist(BT_ERROR, (int)code, _(format), values));
    va_end(values);
}
