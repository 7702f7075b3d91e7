/* The algorithms are those of ISO 32000-2, section 7.6. */
#include "read/pdf/security.h"

#include "base/alloc.h"
#include "codec/digest.h"

#include <stdlib.h>

enum { HASH_SIZE = 32, SALT_SIZE = 8, FIRST_SHA_REVISION = 5, LAST_REVISION = 6 };

/* What the empty password is padded to. */
static const uint8_t PADDING[HASH_SIZE] = {
    0x28, 0xbf, 0x4e, 0x5e, 0x4e, 0x75, 0x8a, 0x41, 0x64, 0x00, 0x4e, 0x56, 0xff, 0xfa, 0x01, 0x08,
    0x2e, 0x2e, 0x00, 0xb6, 0xd0, 0x68, 0x3e, 0x80, 0x2f, 0x0c, 0xa9, 0xfe, 0x64, 0x53, 0x69, 0x7a};

typedef struct {
    const PdfObject *dict;
    size_t version, revision;
    Text user, id;
} Lock;

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t size)
{
    memcpy(at, bytes, size);
    return at + size;
}

static uint8_t *put_low_first(uint8_t *at, size_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *at++ = (uint8_t)(value >> 8 * i);
    return at;
}

static size_t md5_key_size(const Lock *lock)
{
    const size_t bits = pdf_count(pdf_get(lock->dict, "Length"), 128, 40);
    if (lock->version >= 4)
        return MD5_SIZE;
    return lock->version < 2 || bits < 40 ? 5 : bits / 8;
}

static void derive_md5_key(const Lock *lock, Text owner, CipherKey *key)
{
    const double permissions = pdf_number(pdf_get(lock->dict, "P"), 0);
    const bool in_range = permissions >= INT32_MIN && permissions <= UINT32_MAX;
    uint8_t *message = allocate(2 * HASH_SIZE + 8 + lock->id.length, 1);
    uint8_t *at = put_bytes(put_bytes(message, PADDING, HASH_SIZE), owner.at, HASH_SIZE);
    at = put_low_first(at, in_range ? (uint32_t)(int64_t)permissions : 0, 4);
    at = put_bytes(at, lock->id.at, lock->id.length);
    if (lock->revision >= 4 && pdf_number(pdf_get(lock->dict, "EncryptMetadata"), 1) == 0)
        at = put_low_first(at, UINT32_MAX, 4);
    key->size = md5_key_size(lock);
    md5(message, (size_t)(at - message), key->bytes);
    for (int i = 0; i < 50 && lock->revision >= 3; i++)
        md5(key->bytes, key->size, key->bytes);
    free(message);
}

/* The entry U is the padding, or its digest, under the right key. */
static bool md5_key_fits(const Lock *lock, const CipherKey *key)
{
    uint8_t *proof = allocate(HASH_SIZE + lock->id.length, 1);
    put_bytes(put_bytes(proof, PADDING, HASH_SIZE), lock->id.at, lock->id.length);
    if (lock->revision >= 3)
        md5(proof, HASH_SIZE + lock->id.length, proof);
    for (int round = 0; round < (lock->revision >= 3 ? 20 : 1); round++) {
        CipherKey varied = *key;
        for (size_t i = 0; i < key->size; i++)
            varied.bytes[i] ^= (uint8_t)round;
        rc4(&varied, proof, MD5_SIZE);
    }
    const bool fits = memcmp(proof, lock->user.at, MD5_SIZE) == 0;
    free(proof);
    return fits;
}

static bool open_by_md5(const Lock *lock, CipherKey *key)
{
    const Text owner = pdf_string(pdf_get(lock->dict, "O"));
    if (owner.length < HASH_SIZE || lock->user.length < MD5_SIZE)
        return false;
    derive_md5_key(lock, owner, key);
    return md5_key_fits(lock, key);
}

/* One round of revision 6's hash. Returns the last byte that it encrypted. */
static uint8_t stir(uint8_t hash[SHA512_SIZE], size_t *size)
{
    enum { COPIES = 64 };
    uint8_t copies[COPIES * SHA512_SIZE];
    const size_t total = COPIES * *size;
    CipherKey key = {.size = AES_BLOCK};
    memcpy(key.bytes, hash, AES_BLOCK);
    for (size_t i = 0; i < COPIES; i++)
        memcpy(copies + i * *size, hash, *size);
    aes_encrypt(&key, hash + AES_BLOCK, copies, total);
    size_t sum = 0;
    for (size_t i = 0; i < AES_BLOCK; i++)
        sum += copies[i];
    *size = (const size_t[]){SHA256_SIZE, SHA384_SIZE, SHA512_SIZE}[sum % 3];
    sha2(copies, total, hash, *size);
    return copies[total - 1];
}

static CipherKey hash_of_salt(const Lock *lock, const char *salt)
{
    uint8_t hash[SHA512_SIZE];
    size_t size = SHA256_SIZE;
    sha2((const uint8_t *)salt, SALT_SIZE, hash, size);
    for (int rounds = 1; lock->revision == LAST_REVISION; rounds++)
        if (stir(hash, &size) <= rounds - 32 && rounds >= 64)
            break;
    CipherKey key = {.size = HASH_SIZE};
    memcpy(key.bytes, hash, HASH_SIZE);
    return key;
}

/* The entry U is a hash, the salt that gives it, and the salt that gives the key to UE. */
static bool open_by_sha(const Lock *lock, CipherKey *key)
{
    const Text wrapped = pdf_string(pdf_get(lock->dict, "UE"));
    if (lock->user.length < HASH_SIZE + 2 * SALT_SIZE || wrapped.length < HASH_SIZE)
        return false;
    const CipherKey proof = hash_of_salt(lock, lock->user.at + HASH_SIZE),
                    wrapper = hash_of_salt(lock, lock->user.at + HASH_SIZE + SALT_SIZE);
    memcpy(key->bytes, wrapped.at, key->size = HASH_SIZE);
    aes_decrypt(&wrapper, (const uint8_t[AES_BLOCK]){0}, key->bytes, HASH_SIZE);
    return memcmp(proof.bytes, lock->user.at, HASH_SIZE) == 0;
}

static CipherMethod method_for(const Lock *lock, const char *use)
{
    if (lock->version < 4)
        return CIPHER_RC4;
    const PdfObject *filter =
        pdf_lookup(pdf_get(lock->dict, "CF"), pdf_name(pdf_get(lock->dict, use)));
    return (CipherMethod)(word_index(pdf_name(pdf_get(filter, "CFM")), "V2 AESV2 AESV3") + 1);
}

Status pdf_unlock(const PdfObject *trailer, PdfSecurity *security)
{
    const PdfObject *dict = pdf_get(trailer, "Encrypt");
    if (!pdf_exists(dict))
        return STATUS_OK;
    const Lock lock = {.dict = dict,
                       .version = pdf_count(pdf_get(dict, "V"), INT32_MAX, 0),
                       .revision = pdf_count(pdf_get(dict, "R"), LAST_REVISION, 0),
                       .user = pdf_string(pdf_get(dict, "U")),
                       .id = pdf_string(pdf_item(pdf_get(trailer, "ID"), 0))};
    if (!pdf_is(pdf_get(dict, "Filter"), "Standard") || lock.revision < 2)
        return fail("the PDF file is encrypted by a method other than the standard one");
    CipherKey key = {0};
    if (!(lock.revision < FIRST_SHA_REVISION ? open_by_md5 : open_by_sha)(&lock, &key))
        return fail(
            "the PDF file needs a password; save a copy without one, as qpdf --decrypt does");
    *security = (PdfSecurity){.strings = {.method = method_for(&lock, "StrF"), .key = key},
                              .streams = {.method = method_for(&lock, "StmF"), .key = key}};
    return STATUS_OK;
}

PdfCipher pdf_cipher_of_object(const PdfCipher *cipher, size_t number, size_t generation)
{
    PdfCipher own = *cipher;
    if (cipher->method == CIPHER_NONE || cipher->method == CIPHER_AES_256)
        return own;
    uint8_t message[LONGEST_KEY + 9];
    uint8_t *at = put_bytes(message, cipher->key.bytes, cipher->key.size);
    at = put_low_first(put_low_first(at, number, 3), generation, 2);
    at = put_bytes(at, "sAlT", cipher->method == CIPHER_AES_128 ? 4 : 0);
    md5(message, (size_t)(at - message), own.key.bytes);
    own.key.size = own.key.size + 5 < MD5_SIZE ? own.key.size + 5 : MD5_SIZE;
    return own;
}

/* Under AES the first block starts the chain, and the last byte counts the padding. */
size_t pdf_decrypt(const PdfCipher *cipher, uint8_t *bytes, size_t size)
{
    if (cipher->method == CIPHER_RC4)
        rc4(&cipher->key, bytes, size);
    if (cipher->method == CIPHER_NONE || cipher->method == CIPHER_RC4)
        return size;
    if (size / AES_BLOCK < 2)
        return 0;
    size -= AES_BLOCK + size % AES_BLOCK;
    aes_decrypt(&cipher->key, bytes, bytes + AES_BLOCK, size);
    memmove(bytes, bytes + AES_BLOCK, size);
    return bytes[size - 1] <= AES_BLOCK ? size - bytes[size - 1] : size;
}
