/* The batten program: finds the command that is named, and runs it. */
#include "app/commands/commands.h"

#include <locale.h>
#include <signal.h>
#include <string.h>

static const BtCommand *const COMMANDS[] = {
    &BT_IMPORT, &BT_NEW,     &BT_OFFSETS, &BT_SHAPE,     &BT_CHECK,     &BT_FAIR,
    &BT_ENDS,   &BT_HYDRO,   &BT_LOOKUP,  &BT_STABILITY, &BT_TRANSFORM, &BT_CHART,
    &BT_POWER,  &BT_DEVELOP, &BT_EXPORT,  &BT_PLOT,      &BT_HISTORY,   &BT_SPLINE};

static void print_usage(void)
{
    bt_print(
        "Batten fairs a hull from its table of offsets.\n\nUsage: batten COMMAND [OPTION...]\n\n");
    for (size_t k = 0; k < G_N_ELEMENTS(COMMANDS); k++)
        bt_print("  %-10s %s\n", COMMANDS[k]->name, COMMANDS[k]->summary);
    bt_print(
        "\nA HULL is a .batten project, a table of offsets, or a sample such as sample:cargo.\n"
        "Lengths are metres unless they carry a unit: 5mm, 12ft, 2-6-4. A LIST is 1,2.5,4 or "
        "from:to:step.\n"
        "Exit status: 0 done; 1 done, and something was found; 2 refused.\n\n"
        "batten COMMAND --help gives a command's options and an example. batten-gtk opens the "
        "window.\n");
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_ALL, "");
    (void)setlocale(LC_NUMERIC, "C");
    /* Exceeding a limit on file size should fail the write, as a full disk does, and not kill the
     * process. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const char *name = argc > 1 ? argv[1] : "--help";
    const bool help = strcmp(name, "help") == 0;
    for (size_t k = 0; k < G_N_ELEMENTS(COMMANDS); k++) {
        if (strcmp(name, COMMANDS[k]->name) == 0)
            return bt_call(COMMANDS[k], argc - 1, argv + 1);
        if (help && argc > 2 && strcmp(argv[2], COMMANDS[k]->name) == 0)
            return bt_call(COMMANDS[k], 2, (char *[]){argv[2], (char[]){"--help"}, NULL});
    }
    if (strcmp(name, "--version") == 0) {
        bt_print("batten %s\n", BT_VERSION);
    } else if (help || strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
        print_usage();
    } else {
        bt_warn("there is no command '%s'; batten --help lists them", name);
        return BT_EXIT_REFUSED;
    }
    return BT_EXIT_DONE;
}
