/* The decoders as files of the machine. Declared in file.h. */

#include <stdlib.h>

#include "codec/jpeg.h"
#include "read/ps/file.h"

/* Of a state that is set to zero. */
enum { BYTES_FOR_AN_OPERATION = 256 };

typedef struct {
    Ps *ps;
    File *file;
    Decoding decoding;
    bool ended;
} Filter;

/* Damage is kept until the reader gets that far. */
static Status read_filter(void *context, uint8_t *bytes, size_t size, size_t *count)
{
    Filter *filter = context;
    File *source = filter->file->source.file;
    *count = 0;
    if (filter->ended || file_ready(source) != NO_ERROR)
        return STATUS_OK;
    if (source->read_whole && input_offset(source->input) == 0) {
        input_fill(source->input, MAX_VM / 2);
        cell_owns(filter->ps, &source->cell, input_available(source->input));
    }
    const uint64_t start = input_offset(source->input);
    const Decoded state = decoding_read(&filter->decoding, source->input, bytes, size, count);
    filter->file->looks_ahead = state != DECODED_ENOUGH;
    filter->ended = state != DECODED_MORE && state != DECODED_ENOUGH;
    filter->file->damaged =
        state == DECODED_DAMAGED || (state == DECODED_CUT_SHORT && source->damaged);
    if (state == DECODED_ALL)
        file_settle(source);
    budget_charge(*count / 16 + (size_t)(input_offset(source->input) - start) / 4);
    if (check_budgets(filter->ps) != NO_ERROR)
        *count = 0;
    return STATUS_OK;
}

static void close_filter(void *context)
{
    Filter *filter = context;
    decoding_close(&filter->decoding);
    free(filter);
}

typedef struct {
    Ps *ps;
    Object dict;
} Settings;

static double setting(const void *context, const char *key, double otherwise)
{
    const Settings *settings = context;
    const Object value = field(settings->ps, settings->dict, key);
    if (value.type == TYPE_BOOLEAN)
        return is_true(value);
    return is_number(value) ? number_of(value) : otherwise;
}

static Error open_filter(Ps *ps, const Decoder *decoder, const DecodeParameters *parameters,
                         Object source, Object *file)
{
    static const InputType TYPE = {.read = read_filter, .close = close_filter};
    CHECKED(file_of_source(ps, source, &source));
    if (source.file->depth == MAX_FILTER_DEPTH)
        return LIMIT_CHECK;
    Decoding decoding;
    if (!decoding_open(&decoding, decoder, parameters))
        return RANGE_CHECK;
    Filter *filter = allocate(1, sizeof *filter);
    *file = file_new(ps, input_new("filter", &TYPE, filter));
    *filter = (Filter){.ps = ps, .file = file->file, .decoding = decoding};
    cell_owns(ps, file->cell, decoding.size);
    budget_charge(decoding.size / BYTES_FOR_AN_OPERATION);
    file->file->source = source;
    file->file->jpeg = source.file->read_whole ? source : source.file->jpeg;
    file->file->depth = source.file->depth + 1;
    file->file->looks_ahead = true;
    return NO_ERROR;
}

/* DCTDecode gives grey in place of samples. Where images are kept, it reads from a copy of the
 * JPEG, which an image of that grey then takes. */
static Error copy_jpeg(Ps *ps, const DecodeParameters *parameters, Object source, Object *copy)
{
    CHECKED(open_filter(ps, &JPEG_COPIER, parameters, source, copy));
    copy->file->read_whole = true;
    copy->file->color_transform = parameter_number(parameters, "ColorTransform", -1);
    return NO_ERROR;
}

Error decoder_open(Ps *ps, const Decoder *decoder, Object source, Object parameters, Object *file)
{
    const DecodeParameters given = {.number = setting,
                                    .dictionary = &(const Settings){.ps = ps, .dict = parameters},
                                    .end_marker = object_text(field(ps, parameters, "EODString"))};
    if (decoder == &JPEG_DECODER && ps->options->keeps.images)
        CHECKED(copy_jpeg(ps, &given, source, &source));
    CHECKED(open_filter(ps, decoder, &given, source, file));
    if (decoder_is_predicted(decoder, &given))
        return open_filter(ps, &PREDICTOR_DECODER, &given, *file, file);
    return NO_ERROR;
}

static Error open_decoding(Ps *ps, Text name, Object source, Object parameters, Object *file)
{
    const Decoder *decoder = decoder_named(name);
    return decoder ? decoder_open(ps, decoder, source, parameters, file) : UNDEFINED;
}

/* All of the data is read at once, through the filters that the parameters name. */
static Error open_reusable(Ps *ps, Object source, Object parameters, Object *file)
{
    const Object filters = field(ps, parameters, "Filter"),
                 settings = field(ps, parameters, "DecodeParms");
    if (filters.type == TYPE_NAME)
        CHECKED(open_decoding(ps, object_text(filters), source, settings, &source));
    for (size_t i = 0; filters.type == TYPE_ARRAY && i < filters.length; i++)
        CHECKED(open_decoding(ps, object_text(item_at(filters, i)), source, item_at(settings, i),
                              &source));
    CHECKED(file_of_source(ps, source, &source));
    Input *input = source.file->input;
    if (input_fill(input, MAX_VM / 2))
        return LIMIT_CHECK;
    CHECKED(file_end_error(ps, source.file));
    *file = file_new(ps, input_from_memory("stream", input->at, input_available(input)));
    file->file->reusable = true;
    file->file->jpeg = source.file->jpeg;
    cell_owns(ps, source.cell, input_available(input));
    input->at = input->end;
    return NO_ERROR;
}

static bool is_encoder(Text name)
{
    return text_among(name, "NullEncode ASCIIHexEncode ASCII85Encode RunLengthEncode LZWEncode "
                            "FlateEncode CCITTFaxEncode DCTEncode");
}

bool filter_exists(Text name)
{
    return decoder_named(name) || is_encoder(name) || text_is(name, "ReusableStreamDecode");
}

Error filter_open(Ps *ps, Text name, Object source, Object parameters, Object *file)
{
    if (is_encoder(name)) {
        if (source.type != TYPE_FILE)
            warning("output of an encoding filter dropped");
        *file = file_new(ps, NULL);
        return NO_ERROR;
    }
    return text_is(name, "ReusableStreamDecode")
               ? open_reusable(ps, source, parameters, file)
               : open_decoding(ps, name, source, parameters, file);
}
