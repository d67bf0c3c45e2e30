#include "api/formats/archive.h"

#include <stdint.h>
#include <string.h>
#include <zip.h>

enum {
    CHUNK_BYTES = 1 << 14
};

bool is_zip(const text *content) {
    return content->length >= 4 &&
           (memcmp(content->bytes, "PK\3\4", 4) == 0 || memcmp(content->bytes, "PK\5\6", 4) == 0);
}

static bool refuse(zip_error_t *fault, wf_error *error) {
    int code = zip_error_code_zip(fault);
    if (code == ZIP_ER_MEMORY)
        return fail_memory(error);
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
        return fail(error, WF_UNREADABLE,
                    "This zip has a password. Unpack it, and send the file of places itself.");
    return fail(error, WF_UNREADABLE,
                "This zip, workbook or KMZ is damaged or cut short (%s). Save it again, and with "
                "curl, send it with --data-binary @file.",
                zip_error_strerror(fault));
}

bool archive_open(archive *archive, const text *content, size_t max_bytes, wf_error *error) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *source = zip_source_buffer_create(content->bytes, content->length, 0, &fault);
    *archive = (struct archive){source ? zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL,
                                max_bytes};
    if (!archive->zip) {
        zip_source_free(source);
        refuse(&fault, error);
        error->line = 1; /* as for any other binary file */
    }
    zip_error_fini(&fault);
    return archive->zip != NULL;
}

void archive_close(archive *archive) {
    zip_discard(archive->zip);
}

bool archive_has(const archive *archive, const char *name) {
    return zip_name_locate(archive->zip, name, 0) >= 0;
}

const char *archive_next(const archive *archive, const char *ending, size_t *index) {
    while ((zip_int64_t)*index < zip_get_num_entries(archive->zip, 0)) {
        const char *name = zip_get_name(archive->zip, (*index)++, 0);
        size_t length = name ? strlen(name) : 0;
        if (length > strlen(ending) && name[length - 1] != '/' && !strstr(name, "__MACOSX/") &&
            strcasecmp(name + length - strlen(ending), ending) == 0)
            return name;
    }
    return NULL;
}

bool archive_count(archive *archive, size_t bytes, wf_error *error) {
    archive->unpacked_bytes += bytes;
    return archive->unpacked_bytes <= archive->max_bytes ||
           fail(error, WF_TOO_LARGE, "The file unpacks to more than %zu bytes.",
                archive->max_bytes);
}

/* The sizes that a zip states may be false, so the bytes are counted as they come. */
static bool unpack(archive *archive, zip_file_t *file, size_t most, buffer *out, wf_error *error) {
    char chunk[CHUNK_BYTES];
    while (!out->failed && buffer_length(out) < most) {
        zip_int64_t count = zip_fread(file, chunk, sizeof chunk);
        if (count <= 0)
            return count == 0 || refuse(zip_file_get_error(file), error);
        if (!archive_count(archive, (size_t)count, error))
            return false;
        buffer_add(out, chunk, (size_t)count);
    }
    return true;
}

text *archive_read_start(archive *archive, const char *name, size_t most, wf_error *error) {
    zip_file_t *file = zip_fopen(archive->zip, name, 0);
    if (!file) {
        refuse(zip_get_error(archive->zip), error);
        return NULL;
    }
    buffer out = {0};
    bool is_read = unpack(archive, file, most, &out, error);
    zip_fclose(file);
    return buffer_result(&out, is_read, error);
}

text *archive_read(archive *archive, const char *name, wf_error *error) {
    return archive_read_start(archive, name, SIZE_MAX, error);
}
