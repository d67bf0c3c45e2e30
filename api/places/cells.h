/* Numbers, lengths, prices and the like, as spreadsheets and people write them. */
#ifndef API_PLACES_CELLS_H
#define API_PLACES_CELLS_H

#include <stdbool.h>

/* What a comma before exactly three digits is: 1,250 could be either. */
typedef enum comma_use {
    COMMA_UNKNOWN,
    COMMA_DECIMAL,
    COMMA_THOUSANDS,
    COMMA_DECIMAL_POINT, /* and so is a point, as in coordinates */
} comma_use;

/* What a cell shows about the commas of its column. */
comma_use cell_comma_use(const char *cell);

/* 12.5, 12,5, 1,250.00 or 1 250. */
bool cell_number(const char *cell, comma_use commas, double *number);

/* A number, 4.5/5, 4 stars, ★★★, or a word such as HIGH, which is 3 of 3. */
bool cell_score(const char *cell, comma_use commas, double *score);

/* A number with or without a currency, or a word such as Free. */
bool cell_price(const char *cell, comma_use commas, double *price);

/* 45, 45 min, 1:30, 1h30, 1 h 30 min, PT1H30M or 45-120. A bare number is in `unit_seconds`. A
 * single length sets both. */
bool cell_minutes(const char *cell, double unit_seconds, double minutes[2]);

bool cell_truth(const char *cell, bool *truth);

/* Such as n/a or -, which people write in place of nothing. */
bool cell_is_blank(const char *cell);

#endif
