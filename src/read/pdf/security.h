/* The standard security handler, for files that open with the empty password. */
#ifndef READ_PDF_SECURITY_H
#define READ_PDF_SECURITY_H

#include "base/diag.h"
#include "codec/cipher.h"
#include "read/pdf/object.h"

typedef enum { CIPHER_NONE, CIPHER_RC4, CIPHER_AES_128, CIPHER_AES_256 } CipherMethod;

typedef struct PdfCipher {
    CipherMethod method;
    CipherKey key;
} PdfCipher;

/* Starts as {0}, which is a file that is not encrypted. */
typedef struct {
    PdfCipher strings, streams;
} PdfSecurity;

/* Reads the trailer's Encrypt, if it has one. */
Status pdf_unlock(const PdfObject *trailer, PdfSecurity *security);

/* The cipher of one object, from that of the file. */
PdfCipher pdf_cipher_of_object(const PdfCipher *cipher, size_t number, size_t generation);

/* In place. Returns the new size. */
size_t pdf_decrypt(const PdfCipher *cipher, uint8_t *bytes, size_t size);

#endif
