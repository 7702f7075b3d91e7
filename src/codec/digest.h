/* The hash functions from which PDF derives its keys, and a checksum. */
#ifndef CODEC_DIGEST_H
#define CODEC_DIGEST_H

#include <stddef.h>
#include <stdint.h>

enum { MD5_SIZE = 16, SHA256_SIZE = 32, SHA384_SIZE = 48, SHA512_SIZE = 64 };

/* In both, the digest may take the place of the message. */

/* RFC 1321 */
void md5(const uint8_t *message, size_t size, uint8_t digest[MD5_SIZE]);

/* FIPS 180-4. The size of the digest chooses among the three. */
void sha2(const uint8_t *message, size_t size, uint8_t *digest, size_t digest_size);

/* That of gzip and PNG. `crc` is the result for the bytes that came before, and 0 at the start. */
uint32_t crc32(uint32_t crc, const void *bytes, size_t size);

#endif
