/* The decoders as files of the machine. */
#ifndef READ_PS_FILTERS_FILTER_H
#define READ_PS_FILTERS_FILTER_H

#include "codec/decoder.h"
#include "read/ps/file.h"

/* `parameters` is a dictionary or null. */
Error decoder_open(Ps *ps, const Decoder *decoder, Object source, Object parameters, Object *file);

#endif
