/* API keys. Only their digests are kept. */
#ifndef DAEMON_HTTP_KEYS_H
#define DAEMON_HTTP_KEYS_H

#include "daemon/support/job.h"

enum {
    KEY_DIGEST_BYTES = 32
};

typedef struct key {
    unsigned char digest[KEY_DIGEST_BYTES];
    char owner[JOB_OWNER_BYTES];
} key;

typedef struct keys {
    key *list; /* NULL if the daemon has no keys */
    int count;
} keys;

/* Replaces the keys with those of a file. On failure they stay as they were. */
bool keys_read(keys *keys, const char *path, wf_error *error);
void keys_finish(keys *keys);

/* NULL if the secret is no key. The time taken says nothing of how near it came to one. */
const char *keys_owner(const keys *keys, const char *secret, size_t length);

#endif
