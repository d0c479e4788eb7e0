/* What the benchmarks share. */
#pragma once

#include "core/hull/hull.h"

typedef void Task(void *data);

/* The median time of a run in seconds, from runs that last `budget` seconds in all. */
double median_seconds(Task *task, void *data, double budget);

/* The same, with each run on fresh memory, as a command has. Otherwise a small task would reuse the
 * last run's pages, which the allocator does not keep for a large one. */
double median_cold_seconds(Task *task, void *data, double budget);

/* One line of the report. `most` or `least` is the target, and the other 0. */
void report(const char *what, double figure, const char *unit, double most, double least);

/* The sample cargo ship on a table of this size, with 3 mm of noise. */
BtHull *bench_hull(size_t n_stations, size_t n_waterlines);

/* An offset on the fore shoulder. */
const BtPoint *shoulder_of(const BtHull *hull);

/* Puts that offset `metres` from its original value. */
void move_offset(BtHull *hull, double metres);
