/* Running the built command line. */
#pragma once

#include <glib.h>

typedef struct {
    int status;
    char *out, *err;
} Run;

/* `arguments` are split as a shell would. It runs in `folder`, or here if that is NULL. */
Run run_batten(const char *folder, const char *arguments);
void run_clear(Run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* The same, asserting this exit status. */
void run_expecting(int status, const char *folder, const char *arguments);

/* What another program prints, asserting that it succeeds. The caller frees it. */
char *output_of(const char *const *argv);
