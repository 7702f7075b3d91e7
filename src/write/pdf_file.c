#include "write/pdf_file.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>

/* The table gives an offset ten digits. */
static const uint64_t MAX_OFFSET = 9999999999;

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

static Status deflate_spool(PdfFile *file, const Output *spool)
{
    if (!file->deflater)
        file->deflater = deflater_new(file->output);
    Input *input = spool_input(spool, 0);
    for (; input_fill(input, 1); input->at = input->end)
        deflater_write(file->deflater, input->at, input_available(input));
    deflater_finish(file->deflater);
    const Status status = input->status;
    input_close(input);
    return status;
}

/* The length is an object of its own, since it is known only afterwards. */
Status pdf_file_end_stream(PdfFile *file, const Output *spool)
{
    Output *output = file->output;
    const size_t length = pdf_file_reserve(file);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " /Filter /FlateDecode /Length # 0 R >>\nstream\n",
                   (double)length);
    const uint64_t start = output_offset(output);
    TRY(deflate_spool(file, spool));
    const uint64_t size = output_offset(output) - start;
    output_text(output, "\nendstream");
    pdf_file_end(file);
    pdf_file_begin(file, length);
    output_number(output, (double)size, EXACT_NUMBERS);
    pdf_file_end(file);
    return output->status;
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
}
