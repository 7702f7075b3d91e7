/* What the header of a JPEG file says. Its samples are never decoded. */
#ifndef CODEC_JPEG_H
#define CODEC_JPEG_H

#include "codec/decoder.h"

typedef struct {
    size_t width, height;
    unsigned channels, depth;
    bool common; /* 8 bits in Huffman codes, sequential or progressive, as every viewer reads */
    bool turned; /* its Exif data asks viewers to turn or mirror it */
} JpegHeader;

/* False if the data does not start as JPEG does, or ends before the frame's header does. What is
 * not found is 0. */
bool jpeg_header(Text data, JpegHeader *header);

/* Gives the bytes of a JPEG file as they are, and reads none beyond its end. */
extern const Decoder JPEG_COPIER;

#endif
