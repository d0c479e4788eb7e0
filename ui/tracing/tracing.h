/* The window in which scans are calibrated and traced.
 *
 * It works on a project's file, as the command line does, so it needs no hull to start from: until
 * two stations are traced, a new project holds only its scans and what has been traced so far. */
#pragma once

#include "core/tracing/picture.h"
#include "db/project.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_TRACING (bt_tracing_get_type())
G_DECLARE_FINAL_TYPE(BtTracing, bt_tracing, BT, TRACING, AdwWindow)

/* Presents it over the window of `parent`, for the project at `path`. `show_hull` is given the path
 * once the user asks to see the lines. It is NULL if that window shows them already. */
void bt_tracing_open(GtkWidget *parent, const char *path, BtPathFunc *show_hull);

/* The same for a new untitled project, whose body plan is the picture at this path. */
void bt_tracing_start(GtkWidget *parent, const char *picture, BtPathFunc *show_hull);

/* Whether the file is a project in which too little has been traced to make a hull. */
bool bt_tracing_is_unfinished(const char *path);

/* Where a pixel of the scan is drawn, in the coordinates of the area that shows it. */
BtSpot bt_tracing_spot(const BtTracing *self, BtPixel pixel);
