/* Showing how a file of places was read. */
#ifndef CLI_READING_H
#define CLI_READING_H

#include "clients/cli/command.h"

/* Each column, and the field that it became. */
void print_columns(FILE *to, json_t *columns);

/* The first few, with their fields. */
void print_places(FILE *to, const json_t *stops);

#endif
