/* The legs between an instance's stops: the matrix that the core gets, with buffers and rounding.
 */
#ifndef API_DOCUMENT_LEGS_H
#define API_DOCUMENT_LEGS_H

#include "api/document/instance.h"

/* What legs_matrix will take, in bytes, if the instance needs it. */
size_t legs_memory(const instance *instance);

/* The room for the core's matrix, which is the same at every call. NULL if memory ran out. */
double *legs_matrix(instance *instance);

/* Makes legs_matrix the problem's, with these times after the buffer and the rounding. They may be
 * that matrix itself, in whole units. */
void legs_apply(instance *instance, const double *times);

/* Works out the matrix without a routing service. That is slow and large, so reading a document
 * leaves it until the problem is to be solved or evaluated. */
bool legs_prepare(instance *instance, wf_error *error);

#endif
