/* The scanned drawings in a project: at most one for each view. `view` is 0 for the body plan, 1
 * for the half-breadth plan and 2 for the profile. Each change is one undo step. */
#pragma once

#include "core/tracing/calibration.h"
#include "db/project.h"

#define BT_MAX_SCAN_BYTES (32 << 20)

typedef struct {
    char *name;     /* of the file that it came from; NULL if the view has no scan */
    char *digest;   /* the same for the same image; NULL likewise */
    GArray *points; /* of BtKnownPoint */
} BtScan;

BtScan *bt_project_scan(BtProject *project, unsigned view, GError **error);
void bt_scan_free(BtScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtScan, bt_scan_free)

/* The contents of its file. Fails if the view has no scan. */
GBytes *bt_project_scan_image(BtProject *project, unsigned view, GError **error);

/* Replaces the view's scan with one that has no known points. A NULL image only removes it. */
bool bt_project_put_scan(BtProject *project, unsigned view, const char *name, GBytes *image,
                         GError **error);

/* Replaces its known points. */
bool bt_project_calibrate_scan(BtProject *project, unsigned view, const GArray *points,
                               GError **error);
