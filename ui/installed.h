/* Finds the data that comes with the program. */
#pragma once

/* The folder `built` if it exists, and otherwise `installed`. Both are relative to the program's
 * own folder, so that an installation can be moved. The caller frees it. */
char *bt_installed_folder(const char *built, const char *installed);
