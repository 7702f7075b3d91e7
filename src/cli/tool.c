#include "cli/tool.h"

#include "codec/unwrap.h"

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
