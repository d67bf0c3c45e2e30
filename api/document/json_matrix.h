/* Reading a square JSON matrix straight into doubles. */
#ifndef API_DOCUMENT_JSON_MATRIX_H
#define API_DOCUMENT_JSON_MATRIX_H

#include "api/document/draft.h"

/* Reads from the opening bracket. Leaves `at` past the closing one, or at the fault. */
bool json_matrix_read(const char **at, draft *draft, matrix_kind kind, wf_error *error);

#endif
