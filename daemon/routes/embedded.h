/* Files built into the daemon by embed.py, so that it needs none at run time. */
#ifndef DAEMON_ROUTES_EMBEDDED_H
#define DAEMON_ROUTES_EMBEDDED_H

#include <stddef.h>
#include <string.h>

typedef struct embedded_file {
    const char *name; /* without its folder */
    const char *bytes;
    size_t length;
} embedded_file;

extern const embedded_file embedded_files[]; /* ends with a NULL name */

/* NULL if there is none of that name. */
static inline const embedded_file *embedded_find(const char *name) {
    for (const embedded_file *file = embedded_files; file->name; file++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

#endif
