/* The ciphers of PDF. All work in place. They open files that are no secret, so they make no effort
 * to hide their keys. */
#ifndef CODEC_CIPHER_H
#define CODEC_CIPHER_H

#include <stddef.h>
#include <stdint.h>

enum { AES_BLOCK = 16, LONGEST_KEY = 32 };

typedef struct {
    uint8_t bytes[LONGEST_KEY];
    size_t size; /* for AES, 16 or 32; never 0 */
} CipherKey;

/* It is its own inverse. */
void rc4(const CipherKey *key, uint8_t *bytes, size_t size);

/* FIPS 197, with the blocks chained from `start`. A part of a block at the end is left as it is. */
void aes_encrypt(const CipherKey *key, const uint8_t start[AES_BLOCK], uint8_t *bytes, size_t size);
void aes_decrypt(const CipherKey *key, const uint8_t start[AES_BLOCK], uint8_t *bytes, size_t size);

#endif
