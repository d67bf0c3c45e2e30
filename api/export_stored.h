/* From what a job has stored to a file in any format of api/exports/. */
#ifndef API_EXPORT_STORED_H
#define API_EXPORT_STORED_H

#include "api/exports/exports.h"

/* From a job's document and solution, as they are stored. NULL on failure. */
text *export_stored(const export_format *format, const text *document, const text *solution,
                    wf_error *error);

#endif
