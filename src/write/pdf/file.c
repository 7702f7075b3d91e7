#include "write/pdf/file.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>

/* The table gives an offset ten digits. */
static const uint64_t MAX_OFFSET = 9999999999;

static const char FLATE_FILTER[] = "/Filter/FlateDecode";

size_t pdf_file_reserve(PdfFile *file)
{
    APPEND(file->offsets, 0);
    return file->offsets.count;
}

size_t pdf_file_begin(PdfFile *file, size_t number)
{
    if (output_offset(file->output) == 0)
        output_text(file->output, "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n");
    file->offsets.items[number - 1] = output_offset(file->output);
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "# 0 obj\n", (double)number);
    return number;
}

void pdf_file_end(PdfFile *file)
{
    output_text(file->output, "\nendobj\n");
}

void pdf_file_refer(Output *output, size_t number)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " # 0 R", (double)number);
}

size_t *pdf_file_known(PdfFile *file, KnownKind kind, const void *address, const void *bytes,
                       size_t size)
{
    uint8_t key[1 + sizeof address + sizeof(double[6])] = {(uint8_t)kind};
    memcpy(key + 1, &address, sizeof address);
    if (size > 0)
        memcpy(key + 1 + sizeof address, bytes, size);
    return known_number(&file->known, key, 1 + sizeof address + size);
}

static void begin_stream(PdfFile *file, uint64_t size)
{
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "/Length #>>\nstream\n", (double)size);
}

static Status end_stream(PdfFile *file)
{
    output_text(file->output, "\nendstream");
    pdf_file_end(file);
    return file->output->status;
}

Status pdf_file_end_bytes(PdfFile *file, const void *bytes, size_t size)
{
    begin_stream(file, size);
    output_bytes(file->output, bytes, size);
    return end_stream(file);
}

static Status end_with_spool(PdfFile *file, const Output *spool)
{
    begin_stream(file, output_offset(spool));
    TRY(output_replay(file->output, spool));
    return end_stream(file);
}

Deflater *pdf_file_deflater(PdfFile *file)
{
    output_free(file->deflated);
    file->deflated = output_spool();
    if (!file->deflater)
        file->deflater = deflater_new(file->deflated);
    deflater_aim(file->deflater, file->deflated, file->compact ? DEFLATE_THOROUGH : DEFLATE_HASTY);
    return file->deflater;
}

Status pdf_file_end_deflated(PdfFile *file)
{
    output_text(file->output, FLATE_FILTER);
    return end_with_spool(file, file->deflated);
}

Status pdf_file_end_stream(PdfFile *file, const Output *spool)
{
    Deflater *deflater = pdf_file_deflater(file);
    Input *input = spool_input(spool, 0);
    for (; input_fill(input, 1); input->at = input->end)
        deflater_write(deflater, input->at, input_available(input));
    deflater_finish(deflater);
    const Status status = input->status;
    input_close(input);
    TRY(status);
    const bool pays = output_offset(file->deflated) + sizeof FLATE_FILTER < output_offset(spool);
    return pays ? pdf_file_end_deflated(file) : end_with_spool(file, spool);
}

Status pdf_file_finish(PdfFile *file, size_t catalog)
{
    Output *output = file->output;
    const uint64_t table = output_offset(output);
    const double size = (double)file->offsets.count + 1;
    if (table > MAX_OFFSET)
        return fail("the PDF would be larger than 10 GB");
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "xref\n0 #\n0000000000 65535 f \n", size);
    for (size_t i = 0; i < file->offsets.count; i++) {
        char entry[32];
        snprintf(entry, sizeof entry, "%010llu 00000 n \n",
                 (unsigned long long)file->offsets.items[i]);
        output_text(output, entry);
    }
    OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                   "trailer\n<< /Size # /Root # 0 R >>\nstartxref\n#\n%%EOF\n", size,
                   (double)catalog, (double)table);
    return output->status;
}

void pdf_file_free(PdfFile *file)
{
    free(file->offsets.items);
    free(file->deflater);
    output_free(file->deflated);
    known_empty(&file->known);
}
