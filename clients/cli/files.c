/* Reading and writing the files that are named on the command line. */
#include "api/read.h"
#include "api/support/file.h"
#include "clients/cli/command.h"

#include <errno.h>
#include <string.h>

enum {
    MOST_FILE_MB = 512
};

text *read_file(const char *path, wf_error *error) {
    return file_read(path, MOST_FILE_MB, error);
}

static instance *instance_in(const text *content, parameters given, bool may_be_unfinished,
                             wf_error *error) {
    input input = {content->bytes, content->length, (size_t)MOST_FILE_MB << 20, given,
                   .may_be_unfinished = may_be_unfinished};
    return instance_read(&input, error);
}

bool holds_places(const text *content, parameters given) {
    instance *read = instance_in(content, given, true, &(wf_error){0});
    bool has_columns = read && read->draft.columns;
    instance_free(read);
    return has_columns;
}

instance *read_instance(const char *path, parameters given, bool may_be_unfinished,
                        wf_error *error) {
    text *content = read_file(path, error);
    instance *read = content ? instance_in(content, given, may_be_unfinished, error) : NULL;
    text_release(content);
    return read;
}

bool write_file(const char *path, const text *content, wf_error *error) {
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(content->bytes, 1, content->length, file) == content->length;
    written = file && fclose(file) == 0 && written;
    return written || fail(error, WF_UNAVAILABLE, "Cannot write %s: %s.", path, strerror(errno));
}
