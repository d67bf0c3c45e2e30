/* Reading a whole file. */
#ifndef API_SUPPORT_FILE_H
#define API_SUPPORT_FILE_H

#include "api/support/text.h"

/* Standard input for "-". NULL on failure. */
text *file_read(const char *path, int most_mb, wf_error *error);

#endif
