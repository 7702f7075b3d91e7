/* The values of options. The input is lines of NAME=VALUE, and what is valid is then applied to a
 * few points. No file is opened: the options are only parsed. */
#include "harness.h"

#include "base/alloc.h"
#include "cli/options.h"
#include "drawing/css/color.h"
#include "stage/window.h"

#include <getopt.h>

enum { MOST_ARGUMENTS = 8 };

static void parse_and_apply(int argc, char **argv)
{
    static const char POINTS[] = "0 0\n1 3\n2 3.5\n8 0\n9 4\n";
    Common common;
    Length length;
    const Option own[] = {{"length", 0, "D", "", parse_distance, &length}, {0}};
    const OptionGroup groups[] = {{"Own", own}, {0}};
    const Usage usage = {.name = "fuzz",
                         .summary = "",
                         .examples = "",
                         .formats = "",
                         .groups = groups,
                         .elders = "length"};
    optind = 0;
    diag_start("fuzz");
    if (parse_options(&usage, argc, argv, &common) == STATUS_OK) {
        const Window window = {.box = common.window, .map = common.transform};
        Sink *stages =
            box_is_empty(window.box) ? transform_stage(window.map) : window_stage(window);
        fuzz_between(read_table, POINTS, (const uint8_t *)"", 0, "",
                     SINK_CHAIN(curve_stage(&common.curve), stages));
    }
    common_free(&common);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char name[] = "fuzz", *argv[MOST_ARGUMENTS + 2] = {name};
    Text rest = {(const char *)data, size}, line;
    int argc = 1;
    while (argc <= MOST_ARGUMENTS && text_split(&rest, '\n', &line)) {
        argv[argc] = allocate(line.length + 3, 1);
        memset(argv[argc], '-', 2);
        memcpy(argv[argc] + 2, line.at, line.length);
        const char *value = strchr(argv[argc++], '=');
        css_parse_color(value ? value + 1 : "", &(Color){0});
    }
    parse_and_apply(argc, argv);
    while (--argc > 0)
        free(argv[argc]);
    return 0;
}
