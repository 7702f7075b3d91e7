/* Filters as files. */
#include "read/ps/filters/filter.h"

#include <stdlib.h>

static const Decoder *const DECODERS[] = {&HEX_DECODER,     &BASE85_DECODER, &RUN_LENGTH_DECODER,
                                          &SUBFILE_DECODER, &LZW_DECODER,    &FLATE_DECODER,
                                          &JPEG_DECODER,    &FAX_DECODER};

typedef struct {
    Ps *ps;
    File *file;
    const Decoder *decoder;
    void *state;
    bool ended;
} Filter;

/* Damage is kept until the reader gets that far. */
static Status read_filter(void *context, uint8_t *bytes, size_t size, size_t *count)
{
    Filter *filter = context;
    File *source = filter->file->source.file;
    Decoded state = DECODED_MORE;
    *count = 0;
    if (filter->ended || file_ready(source) != NO_ERROR)
        return STATUS_OK;
    const uint64_t start = input_offset(source->input);
    while (state == DECODED_MORE && *count + STEP_ROOM <= size) {
        size_t part = 0;
        state = filter->decoder->step(filter->state, source->input, bytes + *count, &part);
        *count += part;
    }
    filter->file->looks_ahead = state != DECODED_ENOUGH;
    filter->ended = state != DECODED_MORE && state != DECODED_ENOUGH;
    filter->file->damaged =
        state == DECODED_DAMAGED || (state == DECODED_CUT_SHORT && source->damaged);
    if (state == DECODED_ALL)
        file_settle(source);
    charge(filter->ps, *count / 16 + (size_t)(input_offset(source->input) - start) / 4);
    if (check_budgets(filter->ps) != NO_ERROR)
        *count = 0;
    return STATUS_OK;
}

static void close_filter(void *context)
{
    Filter *filter = context;
    if (filter->decoder->release)
        filter->decoder->release(filter->state);
    free(filter->state);
    free(filter);
}

Error decoder_open(Ps *ps, const Decoder *decoder, Object source, Object parameters, Object *file)
{
    static const InputType TYPE = {read_filter, close_filter};
    CHECKED(file_of_source(ps, source, &source));
    if (source.file->depth == MAX_FILTER_DEPTH)
        return LIMIT_CHECK;
    Filter *filter = allocate(1, sizeof *filter);
    *file = file_new(ps, input_new("filter", &TYPE, filter));
    *filter = (Filter){ps, file->file, decoder, allocate(1, decoder->state_size + 1), false};
    cell_owns(ps, file->cell, decoder->state_size);
    file->file->source = source;
    file->file->depth = source.file->depth + 1;
    file->file->looks_ahead = true;
    return decoder->start ? decoder->start(ps, filter->state, parameters) : NO_ERROR;
}

static const Decoder *decoder_named(Text name)
{
    for (size_t i = 0; i < COUNT_OF(DECODERS); i++)
        if (text_is(name, DECODERS[i]->name))
            return DECODERS[i];
    return NULL;
}

static Error open_decoding(Ps *ps, Text name, Object source, Object parameters, Object *file)
{
    const Decoder *decoder = decoder_named(name);
    CHECKED(decoder ? decoder_open(ps, decoder, source, parameters, file) : UNDEFINED);
    if ((decoder == &LZW_DECODER || decoder == &FLATE_DECODER) &&
        number_field(ps, parameters, "Predictor", 1) > 1)
        return decoder_open(ps, &PREDICTOR_DECODER, *file, parameters, file);
    return NO_ERROR;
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
