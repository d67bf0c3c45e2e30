/* Each line of the file is a secret, or a name and a secret. No message may quote a line. */
#include "daemon/http/keys.h"

#include "api/support/decode.h"
#include "api/support/file.h"
#include "daemon/support/log.h"

#include <gnutls/crypto.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_FILE_MB = 1,
    SHORTEST_SAFE_SECRET = 16,
    DIGEST_BYTES_IN_NAME = 8
};

#define BLANKS " \t"

static bool digest_of(const char *secret, size_t length, unsigned char *digest) {
    return gnutls_hash_fast(GNUTLS_DIG_SHA256, secret, length, digest) == 0;
}

const char *keys_owner(const keys *keys, const char *secret, size_t length) {
    unsigned char digest[KEY_DIGEST_BYTES];
    if (!digest_of(secret, length, digest))
        return NULL;
    const char *owner = NULL;
    for (const key *key = keys->list; key < keys->list + keys->count; key++)
        owner = gnutls_memcmp(key->digest, digest, sizeof digest) == 0 ? key->owner : owner;
    return owner;
}

static bool is_printable(const char *word) {
    while (*word > ' ' && *word <= '~')
        word++;
    return *word == '\0';
}

/* Cuts a line into up to three words, before any comment. */
static int split(char *line, char *words[static 3]) {
    int count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(line, BLANKS, &rest); word && *word != '#' && count < 3;
         word = strtok_r(NULL, BLANKS, &rest))
        words[count++] = word;
    return count;
}

static bool add_key(keys *keys, const char *name, const char *secret, wf_error *error) {
    key *added = &keys->list[keys->count];
    if (!is_printable(secret))
        return fail(error, WF_INVALID, "A secret is printable ASCII.");
    if (name && strlen(name) >= sizeof added->owner)
        return fail(error, WF_INVALID, "A name has at most %d bytes.", JOB_OWNER_BYTES - 1);
    if (keys_owner(keys, secret, strlen(secret)))
        return fail(error, WF_INVALID, "This secret is on an earlier line too.");
    if (!digest_of(secret, strlen(secret), added->digest))
        return fail(error, WF_UNAVAILABLE, "SHA-256 is not available.");
    char *end = stpcpy(added->owner, name ? name : "sha256:");
    for (int at = 0; !name && at < DIGEST_BYTES_IN_NAME; at++)
        snprintf(end + 2 * at, 3, "%02x", added->digest[at]);
    keys->count++;
    return true;
}

static bool read_lines(keys *keys, char *rest, wf_error *error) {
    for (int line = 1; rest; line++) {
        char *words[3];
        int count = split(strsep(&rest, "\n"), words);
        if (count == 0)
            continue;
        if (!(count < 3 ? add_key(keys, count == 2 ? words[0] : NULL, words[count - 1], error)
                        : fail(error, WF_INVALID, "Expected a secret, or a name and a secret."))) {
            error->line = line;
            return false;
        }
        if (strlen(words[count - 1]) < SHORTEST_SAFE_SECRET)
            log_line(LOG_ERROR, NULL, "The secret on line %d is short enough to guess.", line);
    }
    return keys->count > 0 || fail(error, WF_INVALID, "It holds no key.");
}

static bool read_content(keys *keys, const text *raw, wf_error *error) {
    text *content = decode(raw->bytes, raw->length, MOST_FILE_MB << 20, error);
    bool is_legacy = false;
    if (!content || !decode_legacy(&content, &is_legacy, error))
        return false;
    int lines = line_at(content->bytes, content->bytes + content->length);
    keys->list = calloc((size_t)lines, sizeof(key));
    bool read = keys->list ? read_lines(keys, content->bytes, error) : fail_memory(error);
    text_release(content);
    return read;
}

bool keys_read(keys *keys, const char *path, wf_error *error) {
    text *raw = file_read(path, MOST_FILE_MB, error);
    if (!raw)
        return false;
    struct keys fresh = {0};
    wf_error cause;
    bool read = read_content(&fresh, raw, &cause);
    text_release(raw);
    keys_finish(read ? keys : &fresh);
    if (read)
        *keys = fresh;
    else if (cause.line)
        error_set(error, cause.code, "%s, line %d: %s", path, cause.line, cause.detail);
    else
        error_set(error, cause.code, "%s: %s", path, cause.detail);
    return read;
}

void keys_finish(keys *keys) {
    free(keys->list);
    *keys = (struct keys){0};
}
