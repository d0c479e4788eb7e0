#include "tests/support/run.h"

#include "tests/support/support.h"

#include <sys/wait.h>

Run run_batten(const char *folder, const char *arguments)
{
    g_autofree char *program = g_build_filename(g_getenv("BT_BUILD_DIR"), "app", "batten", NULL);
    g_autofree char *quoted = g_shell_quote(program);
    g_autofree char *line = g_strconcat(quoted, " ", arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_autoptr(GError) error = NULL;
    Run run = {0};
    if (g_shell_parse_argv(line, NULL, &argv, &error))
        g_spawn_sync(folder, argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &run.out, &run.err,
                     &run.status, &error);
    assert_no_error(error);
    ck_assert_msg(WIFEXITED(run.status), "batten %s crashed: %.900s", arguments, run.err);
    run.status = WEXITSTATUS(run.status);
    return run;
}

void run_clear(Run *run)
{
    g_free(run->out);
    g_free(run->err);
}

void run_expecting(int status, const char *folder, const char *arguments)
{
    g_auto(Run) run = run_batten(folder, arguments);
    ck_assert_msg(run.status == status, "batten %s exited with %d: %.900s", arguments, run.status,
                  run.err);
}

char *output_of(const char *const *argv)
{
    char *out = NULL;
    int status;
    ck_assert(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, NULL,
                           &status, NULL));
    ck_assert_int_eq(status, 0);
    return out;
}
