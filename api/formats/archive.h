/* The files in a zip, through libzip, within one limit on what they all unpack to. */
#ifndef API_FORMATS_ARCHIVE_H
#define API_FORMATS_ARCHIVE_H

#include "api/support/text.h"

typedef struct archive {
    struct zip *zip;
    size_t max_bytes, unpacked_bytes;
} archive;

bool is_zip(const text *content);

/* The content must outlive the archive. One that fails to open needs no closing. */
bool archive_open(archive *archive, const text *content, size_t max_bytes, wf_error *error);
void archive_close(archive *archive);

bool archive_has(const archive *archive, const char *name);

/* The name of the next file, from `*index` on, that ends so in either case. NULL after the last.
 * Folders, and the notes that macOS adds, are passed over. */
const char *archive_next(const archive *archive, const char *ending, size_t *index);

/* Counts bytes as unpacked, and fails past the limit. A reader does so for each copy of a text that
 * the file holds once and uses often. */
bool archive_count(archive *archive, size_t bytes, wf_error *error);

/* NULL on failure. */
text *archive_read(archive *archive, const char *name, wf_error *error);

/* The same for no more than the file's first bytes. */
text *archive_read_start(archive *archive, const char *name, size_t most, wf_error *error);

#endif
