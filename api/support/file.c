#include "api/support/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

text *file_read(const char *path, int most_mb, wf_error *error) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    buffer content = {0};
    char chunk[1 << 16];
    size_t length = 0;
    while (file && buffer_length(&content) <= (size_t)most_mb << 20 &&
           (length = fread(chunk, 1, sizeof chunk, file)) > 0)
        buffer_add(&content, chunk, length);
    bool read = true;
    if (!file || ferror(file))
        read = fail(error, WF_UNREADABLE, "Cannot read %s: %s.", path, strerror(errno));
    else if (length > 0)
        read = fail(error, WF_TOO_LARGE, "%s is over the limit of %d MB.", path, most_mb);
    if (file && file != stdin)
        fclose(file);
    return buffer_result(&content, read, error);
}
