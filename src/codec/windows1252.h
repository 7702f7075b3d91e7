/* Windows-1252, which is Latin-1 with signs in place of the controls from 0x80 to 0x9f. */
#ifndef CODEC_WINDOWS1252_H
#define CODEC_WINDOWS1252_H

#include <stdint.h>

/* The character of a byte. */
uint32_t windows1252(uint8_t byte);

#endif
