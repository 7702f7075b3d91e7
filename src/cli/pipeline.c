/* Runs a tool. Declared in tool.h. */
#include "base/decode.h"
#include "cli/tool.h"

Plan plan_for_measures(const Common *common)
{
    return (Plan){.space = common->unit ? SPACE_PAGE : SPACE_OWN,
                  .unit = common->unit ? common->unit->points : 1,
                  .rounding = {common->decimals, false, false, "--precision"}};
}

Plan plan_for_format(const Common *common, const Format *format)
{
    Plan plan = plan_for_measures(common);
    if (!(format->traits & FORMAT_TABLE)) {
        plan.space = format->space;
        plan.unit = format->unit;
        if (common->unit)
            warning("--units left unused: %s has coordinates of its own", format->name);
    }
    if (format->grid)
        plan.rounding = (Rounding){.decimals = 0, .grid = format->grid};
    plan.rounding.tolerance_given = common->tolerance_given;
    plan.all_pages = format->traits & FORMAT_PAGES;
    plan.outlines = plan.closes_fills = plan.cuts = !(format->traits & FORMAT_PAINTS);
    plan.dashes = format->traits & FORMAT_MACHINE;
    return plan;
}

/* From the last stage to the first. */
static Sink *build_pipeline(const Common *common, Plan plan)
{
    Sink *sink = plan.tail;
    if (plan.cuts)
        sink = clip_stage(plan.exact_cuts, sink);
    sink = space_stage(plan.space, plan.unit, rounding_stage(plan.rounding, sink));
    if (!box_is_empty(common->window))
        sink = window_stage(common->window, common->transform, sink);
    else if (common->transformed)
        sink = transform_stage(common->transform, sink);
    if (plan.outlines)
        sink = outline_stage(plan.closes_fills, sink);
    if (plan.dashes)
        sink = dash_stage(!plan.outlines, sink);
    sink = merge_stage(plan.outlines, curve_stage(&common->curve, sink));
    return intake_stage(
        (Intake){common->read.tolerance, common->page, plan.all_pages, common->file_count > 1},
        sink);
}

typedef struct {
    const Tool *tool;
    Common common;
    Output *output;
    Sink *pipeline;
} Job;

/* The pipeline waits for the first input, since that may decide the output's format. */
static Status start_pipeline(Job *job, InputFormat input)
{
    const Tool *tool = job->tool;
    const Common *common = &job->common;
    if (job->pipeline)
        return STATUS_OK;
    const Format *format = common->to || !tool->usage.formats ? common->to : format_like(input);
    const Place place = diag_move((Place){0});
    const Status status = tool->check(tool->settings, common, format);
    if (status == STATUS_OK)
        job->pipeline =
            build_pipeline(common, tool->plan(tool->settings, common, format, job->output));
    diag_move(place);
    return status;
}

static Status read_input(Job *job, Input *input)
{
    InputFormat format = INPUT_EMPTY;
    if (job->common.from < 0)
        TRY(detect_format(input, &format));
    else if (input_peek(input) != INPUT_END)
        format = (InputFormat)job->common.from;
    if (format == INPUT_EMPTY)
        return input->status;
    TRY(start_pipeline(job, format));
    diag_move(input_place(input));
    return READERS[format](input, &job->common.read, job->pipeline);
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

static Status run_job(Job *job)
{
    const Common *common = &job->common;
    job->output = output_open(common->output);
    if (!job->output)
        return STATUS_FAILED;
    if (common->to || !job->tool->usage.formats)
        TRY(start_pipeline(job, INPUT_EMPTY));
    for (size_t i = 0; i == 0 || i < common->file_count; i++)
        TRY(read_file(job, common->file_count > 0 ? common->files[i] : "-"));
    TRY(start_pipeline(job, INPUT_EMPTY));
    TRY(sink_finish(job->pipeline));
    diag_move((Place){0});
    TRY(diag_flush_warnings(common->strict  ? WARNINGS_FATAL
                            : common->quiet ? WARNINGS_HIDDEN
                                            : WARNINGS_SHOWN));
    return output_commit(job->output);
}

Status run_tool(const Tool *tool, int argc, char **argv)
{
    Job job = {.tool = tool};
    diag_start(tool->usage.name);
    Status status = parse_options(&tool->usage, argc, argv, &job.common);
    if (status == STATUS_OK && !job.common.answered)
        status = run_job(&job);
    sink_free(job.pipeline);
    output_free(job.output);
    common_free(&job.common);
    return status;
}
