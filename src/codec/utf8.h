/* UTF-8, with Latin-1 for the bytes that are not. */
#ifndef CODEC_UTF8_H
#define CODEC_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX = 4, REPLACEMENT_CHARACTER = 0xfffd };

/* Writes one character and returns its length. */
size_t utf8_put(uint8_t *at, uint32_t character);

/* Reads one character of NUL-terminated text and moves on. A byte that starts no valid sequence is
 * taken as Latin-1. */
uint32_t utf8_next(const char **text);

#endif
