/* truncated FILE...: each file, cut short at every byte, is read to a result or a message. */
#include "check.h"

#include "codec/unwrap.h"
#include "read/reader.h"
#include "stage/implied/intake.h"

#include <unistd.h>

static Status read_bytes(const uint8_t *bytes, size_t size)
{
    const ReadOptions options = {.tolerance = {0.1, false}, .stretch = 1};
    Sink *sink = intake_stage((Intake){.tolerance = options.tolerance});
    Input *input = input_decoded(input_from_memory("cut", bytes, size));
    const ReadFormat *format = NULL;
    diag_start("truncated");
    Status status = recognise_format(input, &format);
    if (status == STATUS_OK && format)
        status = format->read(input, &options, sink);
    status = status == STATUS_OK ? input->status : status;
    diag_start("truncated");
    input_close(input);
    sink_free(sink);
    return status;
}

/* Standard error must be a file, whose growth shows that there was a message. */
int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        Input *whole = input_open(argv[i]);
        CHECK(whole && !input_fill(whole, SIZE_MAX), "%s", argv[i]);
        for (size_t size = 0; size <= input_available(whole); size++) {
            const off_t before = lseek(STDERR_FILENO, 0, SEEK_CUR);
            const Status status = read_bytes(whole->at, size);
            CHECK((status != STATUS_OK) == (lseek(STDERR_FILENO, 0, SEEK_CUR) > before),
                  "%s at %zu bytes", argv[i], size);
        }
        input_close(whole);
    }
    return 0;
}
