#include "cli/tool.h"

#include "base/progress.h"
#include "codec/unwrap.h"

typedef struct {
    const Tool *tool;
    Common common;
    Output *output;
    Plan plan;
    Sink *pipeline;
    bool had_svg, had_table; /* among the inputs */
} Job;

/* The pipeline waits for the first input, since that may decide the output's format. */
static Status start_pipeline(Job *job, const ReadFormat *input)
{
    const Tool *tool = job->tool;
    const Common *common = &job->common;
    if (job->pipeline)
        return STATUS_OK;
    const Format *format = common->to || !tool->usage.formats ? common->to : format_like(input);
    const Place place = diag_move((Place){0});
    const Status status = tool->check(tool->settings, common, format);
    if (status == STATUS_OK) {
        job->plan = tool->plan(tool->settings, common, format, job->output);
        job->pipeline = build_pipeline(common, &job->plan);
    }
    diag_move(place);
    return status;
}

/* PostScript and PDF give an SVG document a size on paper, but keep a table's numbers. */
static ReadOptions read_options(const Job *job, const ReadFormat *format)
{
    const Plan *plan = &job->plan;
    ReadOptions options = job->common.read;
    options.page = job->common.page > 0 || plan->all_pages ? job->common.page : 1;
    options.physical =
        plan->true_size || plan->for_machine || (plan->for_paper && format->read == read_svg);
    options.keeps = plan_keeps(&job->common, plan);
    options.physical &= job->common.sizing.size.x == 0 && !options.unit;
    options.for_machine = options.physical && plan->for_machine && fabs(options.stretch - 1) < 1e-9;
    options.table.lengths = plan->lengths;
    return options;
}

static Status read_input(Job *job, Input *input)
{
    const ReadFormat *format = job->common.from;
    if (!format)
        TRY(recognise_format(input, &format));
    if (!format || input_peek(input) == INPUT_END)
        return input->status;
    TRY(start_pipeline(job, format));
    diag_move(input_place(input));
    job->had_svg |= format->read == read_svg;
    job->had_table |= format->read == read_table;
    const ReadOptions options = read_options(job, format);
    progress("reading shape", 1, 0);
    return format->read(input, &options, job->pipeline);
}

static Status read_file(Job *job, const char *path)
{
    diag_move((Place){0});
    Input *input = input_open(path);
    if (!input)
        return STATUS_FAILED;
    const Place file = {.file = input->name};
    diag_move(file);
    input = input_decoded(input);
    const Status status = read_input(job, input);
    diag_move(job->common.file_count > 1 ? (Place){0} : file);
    input_close(input);
    return status;
}

static void note_idle_options(const Job *job)
{
    const ReadOptions *read = &job->common.read;
    const TableOptions *table = &read->table;
    if (read->dpi > 0 && !job->had_svg && read->unit != &job->common.pixel)
        note("--dpi plays no part: no input is an SVG document");
    if ((table->columns || table->decimal_mark || table->no_breaks || table->viewed) &&
        !job->had_table)
        note("--columns, --decimal, --no-breaks and --view play no part: no input is a table");
}

/* When it turns out that there was nothing to measure or draw, the warnings say why. */
static Status finish_job(const Job *job)
{
    const Status status = sink_finish(job->pipeline);
    WarningMode mode = job->common.quiet ? WARNINGS_HIDDEN : WARNINGS_SHOWN;
    if (job->common.strict && status == STATUS_OK)
        mode = WARNINGS_FATAL;
    diag_move((Place){0});
    note_idle_options(job);
    TRY(diag_flush_warnings(mode));
    return status;
}

static Status run_job(Job *job)
{
    const Common *common = &job->common;
    if (!common->quiet && progress_start(job->tool->usage.name))
        output_guard_the_end();
    job->output = output_open(common->output);
    if (!job->output)
        return STATUS_FAILED;
    if (common->to || !job->tool->usage.formats)
        TRY(start_pipeline(job, NULL));
    for (size_t i = 0; i == 0 || i < common->file_count; i++)
        TRY(read_file(job, common->file_count > 0 ? common->files[i] : "-"));
    TRY(start_pipeline(job, NULL));
    TRY(finish_job(job));
    return output_commit(job->output);
}

Status run_tool(const Tool *tool, int argc, char **argv)
{
    Job job = {.tool = tool};
    diag_start(tool->usage.name);
    Status status = parse_options(&tool->usage, argc, argv, &job.common);
    if (status == STATUS_OK && !job.common.help && !job.common.version)
        status = run_job(&job);
    sink_free(job.pipeline);
    output_free(job.output);
    common_free(&job.common);
    return status;
}
