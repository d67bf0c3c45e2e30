/* Files that are not text: workbooks and KMZ, and their relatives, which are only named. */
#ifndef API_FORMATS_PACKED_H
#define API_FORMATS_PACKED_H

#include "api/document/draft.h"
#include "api/formats/archive.h"

bool is_packed(const text *content);
bool packed_read(const text *content, size_t max_bytes, draft *draft, wf_error *error);

/* xlsx.c */
bool is_workbook(const archive *archive);
bool workbook_read(archive *archive, draft *draft, wf_error *error);

/* kml.c */
bool kmz_read(archive *archive, draft *draft, wf_error *error);

#endif
