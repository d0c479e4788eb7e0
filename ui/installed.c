#include "ui/installed.h"

#include <glib.h>

char *bt_installed_folder(const char *built, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *home = g_path_get_dirname(program ? program : ".");
    g_autofree char *folder = g_canonicalize_filename(built, home);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&folder)
                                                   : g_canonicalize_filename(installed, home);
}
