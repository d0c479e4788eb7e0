/* Parses a command's arguments with GOptionContext, and runs it. */
#include "app/call.h"

#include "app/print.h"
#include "core/import/option-list.h"

#include <stdio.h>
#include <string.h>

enum { MOST_OPTIONS = 80 };

/* Where the parser leaves what was given for one option. */
typedef struct {
    const BtOption *option;
    char **values;
    gboolean flag;
} Slot;

/* Adds the options to the group, filling slots from index `n`, and returns the new count. A name
 * that already has a slot is skipped, so a command's own option hides an import option. */
static size_t add_entries(GOptionGroup *group, const BtOption *options, Slot *slots, size_t n)
{
    for (const BtOption *option = options; option && option->name; option++) {
        bool taken = false;
        for (size_t k = 0; k < n; k++)
            taken |= strcmp(slots[k].option->name, option->name) == 0;
        if (taken)
            continue;
        g_assert(n < MOST_OPTIONS);
        Slot *slot = &slots[n++];
        slot->option = option;
        /* Values are declared as file names so that GLib does not convert them from the locale. */
        const GOptionEntry entries[] = {
            {option->name, strcmp(option->name, "output") == 0 ? 'o' : 0, 0,
             option->argument ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
             option->argument ? (void *)&slot->values : &slot->flag, option->help,
             option->argument},
            {NULL}};
        g_option_group_add_entries(group, entries);
    }
    return n;
}

/* Sets call->operand from the arguments that are not options. Fails if there are too many or few.
 */
static bool take_operand(BtCall *call, int argc, char **argv)
{
    const char *wanted = call->command->operand;
    const int first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
    call->operand = argc > first ? argv[first] : NULL;
    if (argc > first + (wanted != NULL))
        return bt_call_fail(call, "'%s' is one argument too many; see batten %s --help",
                            argv[first + (wanted != NULL)], call->command->name);
    return call->operand || !wanted || wanted[0] == '[' ||
           bt_call_fail(call, "%s is missing. For example:\n  %s", wanted, call->command->example);
}

static bool parse(BtCall *call, int argc, char **argv)
{
    const BtCommand *command = call->command;
    Slot slots[MOST_OPTIONS] = {{0}};
    g_autofree char *program = g_strconcat("batten ", command->name, NULL);
    g_autofree char *ending =
        g_strdup_printf("%s%sExample:\n  %s\n", command->description ? command->description : "",
                        command->description ? "\n\n" : "", command->example);
    g_set_prgname(program);
    g_autoptr(GOptionContext) context = g_option_context_new(command->operand);
    g_option_context_set_summary(context, command->summary);
    g_option_context_set_description(context, ending);
    GOptionGroup *own = g_option_group_new(NULL, NULL, NULL, NULL, NULL);
    g_option_context_set_main_group(context, own);
    size_t n = add_entries(own, command->shared_options, slots, 0);
    n = add_entries(own, command->options, slots, n);
    if (command->imports && strcmp(command->name, "import") == 0) {
        n = add_entries(own, BT_IMPORT_OPTIONS, slots, n);
    } else if (command->imports) {
        GOptionGroup *group = g_option_group_new(
            "import", "Import options:", "Show the options for reading a table", NULL, NULL);
        n = add_entries(group, BT_IMPORT_OPTIONS, slots, n);
        g_option_context_add_group(context, group);
    }
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(context, &argc, &argv, &error))
        return bt_call_fail(call, "%s; see %s --help", error->message, program);
    for (size_t k = 0; k < n; k++)
        if (slots[k].values || slots[k].flag)
            g_hash_table_insert(call->values, (void *)slots[k].option->name,
                                slots[k].values ? slots[k].values : g_new0(char *, 1));
    return take_operand(call, argc, argv);
}

int bt_call(const BtCommand *command, int argc, char **argv)
{
    g_autoptr(GHashTable) values =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev);
    g_autoptr(GPtrArray) arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    BtCall call = {command, NULL, values, arrays};
    if (parse(&call, argc, argv) && command->run(&call) && (fflush(stdout) != 0 || ferror(stdout)))
        (void)bt_call_fail(&call, "cannot write to standard output");
    if (!call.error)
        return call.found ? BT_EXIT_FOUND : BT_EXIT_DONE;
    bt_warn("%s", call.error->message);
    g_error_free(call.error);
    return BT_EXIT_REFUSED;
}
