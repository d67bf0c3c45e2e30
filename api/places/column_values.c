/* What a column's values say about it. */
#include "api/places/columns.h"
#include "api/places/positions.h"
#include "api/places/typed_hours.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>

enum {
    /* 1:30 is a length, and 10:30 a time of day. */
    LONGEST_AS_CLOCK = 6 * HOUR_SECONDS,
    /* 1-2 or 3-4 under "hours" is a length too. */
    EARLIEST_BARE_OPENING = 5,
    MOST_BARE_HOURS = 6,
    LEAST_SERVICE_SECONDS = 120
};

static bool is_clock_time(const char *cell, clock_time *time) {
    char date[DATE_BYTES];
    return cell_clock_time(cell, time, date, &(bool){0});
}

static bool is_time_of_day(const char *cell) {
    clock_time time;
    return is_clock_time(cell, &time) && !time.is_bare;
}

static bool is_range_of_lengths(const char *cell) {
    double minutes[2];
    return !strchr(cell, ':') && cell_minutes(cell, HOUR_SECONDS, minutes) &&
           minutes[0] < EARLIEST_BARE_OPENING * 60;
}

static bool is_hours(const char *cell) {
    opening_hours parsed;
    return (cell_hours(cell, EVERY_DAY, &(weekly_hours){0}) && !is_range_of_lengths(cell)) ||
           cell_osm_hours(cell, &parsed);
}

static bool is_length(const columns *columns, const char *cell) {
    double minutes[2];
    clock_time time;
    if (columns->is_plane)
        return cell_number(cell, COMMA_DECIMAL_POINT, minutes);
    if (strchr(cell, ':') && is_clock_time(cell, &time) &&
        (time.meridiem || time.seconds > LONGEST_AS_CLOCK))
        return false;
    return cell_minutes(cell, MINUTE_SECONDS, minutes);
}

static bool is_text(const char *cell) {
    bool has_letter = false;
    for (const char *at = cell; *at && !has_letter; at++)
        has_letter = is_letter(*at);
    return has_letter && !cell_is_link(cell) && !cell_position(cell, false, &(position){0}) &&
           !is_time_of_day(cell) && !cell_number(cell, COMMA_DECIMAL_POINT, &(double){0});
}

static bool is_end_of_span(const columns *columns, const column *column, role role,
                           const char *cell) {
    clock_time time;
    bool is_window = role >= ROLE_WINDOW_START;
    if ((columns->is_plane || is_window) && cell_number(cell, COMMA_DECIMAL_POINT, &(double){0}))
        return columns->is_plane || names_a_window(&column->spelling) ||
               (match_name(role, &column->spelling) < MATCH_BY_WORD && is_clock_time(cell, &time) &&
                time.is_24_hour);
    weekly_hours hours = {0};
    bool is_closed = !is_window && cell_hours(cell, 1, &hours) && hours.counts[0] == 0;
    return !columns->is_plane && (is_clock_time(cell, &time) || is_closed);
}

static bool suits(const columns *columns, const column *column, role role, const char *cell) {
    double number = 0;
    clock_span spans[CELL_MOST_SPANS];
    switch (role) {
    case ROLE_LAT:
    case ROLE_LON:
        return columns->is_plane ? cell_number(cell, COMMA_DECIMAL_POINT, &number)
                                 : cell_coordinate(cell, &number) &&
                                       fabs(number) <= (role == ROLE_LAT ? 90 : 180);
    case ROLE_POSITION: {
        position found;
        return cell_position(cell, column->lon_first, &found) && position_is_real(found);
    }
    case ROLE_DAY:
    case ROLE_CLOSED_DAYS:
        return cell_days(cell) != 0 ||
               (role == ROLE_CLOSED_DAYS && strcmp(fold(cell).text, "none") == 0);
    case ROLE_WINDOW:
        return cell_clock_spans(cell, spans) > 0;
    case ROLE_HOURS:
        return is_hours(cell);
    case ROLE_OPENS:
    case ROLE_CLOSES:
    case ROLE_WINDOW_START:
    case ROLE_WINDOW_END:
        return is_end_of_span(columns, column, role, cell);
    case ROLE_LENGTH:
        return is_length(columns, cell);
    case ROLE_SCORE:
        return cell_score(cell, COMMA_DECIMAL_POINT, &number);
    case ROLE_PRICE:
        return cell_price(cell, COMMA_DECIMAL_POINT, &number);
    case ROLE_REQUIRED:
        return cell_truth(cell, &(bool){0});
    case ROLE_NAME:
        return is_text(cell);
    default:
        return true;
    }
}

/* The same as table_sample, without what stands for nothing. */
static int sample(const columns *columns, int column, const char *cells[static SAMPLE_CELLS]) {
    int count = table_sample(columns->table, column, cells, SAMPLE_CELLS);
    int kept = 0;
    for (int at = 0; at < count; at++)
        if (!cell_is_blank(cells[at]))
            cells[kept++] = cells[at];
    return kept;
}

double column_fit(const columns *columns, int column, role role) {
    const char *cells[SAMPLE_CELLS];
    int count = sample(columns, column, cells);
    int suiting = 0;
    for (int at = 0; at < count; at++)
        suiting += suits(columns, &columns->list[column], role, cells[at]);
    return count > 0 ? (double)suiting / count : NAN;
}

double column_clock_share(const columns *columns, int column) {
    const char *cells[SAMPLE_CELLS];
    int count = sample(columns, column, cells);
    int clocks = 0;
    for (int at = 0; at < count; at++) {
        clock_span spans[CELL_MOST_SPANS];
        bool is_plain = !cells[at][strspn(cells[at], DIGITS "-., ")];
        clocks +=
            !is_plain && (is_time_of_day(cells[at]) || cell_clock_spans(cells[at], spans) > 0 ||
                          (strpbrk(cells[at], DIGITS) && is_hours(cells[at])));
    }
    return count > 0 ? (double)clocks / count : NAN;
}

/* Of the plain numbers in one or two columns. */
typedef struct numbers {
    int count;
    double least, most;
    bool are_whole_minutes; /* as seconds */
    bool are_clocks;        /* as 0930 or 1700 */
    bool has_leading_zero;
} numbers;

static void survey(const columns *columns, int column, numbers *found) {
    const char *cells[SAMPLE_CELLS];
    for (int at = column < 0 ? 0 : sample(columns, column, cells); at-- > 0;) {
        double number = 0;
        if (!cell_number(cells[at], COMMA_DECIMAL_POINT, &number))
            continue;
        found->count++;
        found->least = number > 0 ? lesser(found->least, number) : found->least;
        found->most = greater(found->most, number);
        found->are_whole_minutes &= fmod(number, MINUTE_SECONDS) == 0;
        found->are_clocks &= number == floor(number) && fmod(number, 100) < 60 && number <= 2400;
        found->has_leading_zero |= *cells[at] == '0' && strlen(cells[at]) == strlen("0930");
    }
}

static const numbers NO_NUMBERS = {0, INFINITY, 0, true, true};

static bool warn_of_unit(const columns *columns, const column *column, const char *meaning,
                         wf_error *error) {
    return draft_warn(columns->table->draft, error,
                      "The numbers in \"%.60s\" are taken as %s. If they are not, put the unit in "
                      "the column's name.",
                      column->name, meaning);
}

static bool find_length_unit(const columns *columns, int index, wf_error *error) {
    column *column = &columns->list[index];
    numbers found = NO_NUMBERS;
    survey(columns, index, &found);
    bool is_service = names_service(&column->spelling);
    column->unit_seconds =
        column->unit_seconds > 0 ? column->unit_seconds : column->spelling.unit_seconds;
    if (column->unit_seconds > 0)
        return true;
    column->unit_seconds = MINUTE_SECONDS;
    if (found.count == 0 || found.most == 0)
        return true;
    if (found.least > DAY_MINUTES ||
        (is_service && found.are_whole_minutes && found.most > LEAST_SERVICE_SECONDS))
        column->unit_seconds = 1;
    else if (!is_service && !column->is_chosen && columns->purpose == PURPOSE_TRIP &&
             found.most <= MOST_BARE_HOURS && columns->of[ROLE_WINDOW_START] < 0 &&
             columns->of[ROLE_WINDOW] < 0)
        column->unit_seconds = HOUR_SECONDS;
    return warn_of_unit(columns, column,
                        column->unit_seconds == 1              ? "seconds"
                        : column->unit_seconds == HOUR_SECONDS ? "hours"
                                                               : "minutes",
                        error);
}

/* 0 for clock times without a colon. */
static double guess_window_unit(const numbers *found) {
    if (found->most <= 24)
        return found->most <= 1 ? DAY_SECONDS : HOUR_SECONDS;
    bool is_unlike_minutes =
        found->least >= 500 && (found->most > DAY_MINUTES || !found->are_whole_minutes);
    if (found->are_clocks && (found->has_leading_zero || is_unlike_minutes))
        return 0;
    return found->most <= 2 * DAY_MINUTES ? MINUTE_SECONDS : 1;
}

/* Both ends of a window have one unit. */
static bool find_window_unit(const columns *columns, wf_error *error) {
    const int ends[] = {columns->of[ROLE_WINDOW_START], columns->of[ROLE_WINDOW_END]};
    numbers found = NO_NUMBERS;
    double named = 0;
    for (int end = 0; end < 2; end++) {
        survey(columns, ends[end], &found);
        named =
            ends[end] < 0 ? named : greater(named, columns->list[ends[end]].spelling.unit_seconds);
    }
    bool are_named_alike = ends[0] < 0 || ends[1] < 0 ||
                           columns->list[ends[0]].spelling.unit_seconds ==
                               columns->list[ends[1]].spelling.unit_seconds;
    named = are_named_alike ? named : 0; /* as in tw_min and tw_max */
    double unit = named > 0 ? named : guess_window_unit(&found);
    for (int end = 0; end < 2; end++)
        if (ends[end] >= 0)
            columns->list[ends[end]].unit_seconds = unit;
    const char *meaning = unit == 0                ? "clock times, such as 930 for 09:30"
                          : unit == 1              ? "seconds after midnight"
                          : unit == MINUTE_SECONDS ? "minutes after midnight"
                          : unit == HOUR_SECONDS   ? "hours of the day"
                                                   : "shares of a day";
    return found.count == 0 || named > 0 ||
           warn_of_unit(columns, &columns->list[ends[ends[0] < 0]], meaning, error);
}

bool columns_find_units(columns *columns, wf_error *error) {
    for (int column = 0; !columns->is_plane && column < columns->count; column++)
        if (columns->list[column].role == ROLE_LENGTH && !find_length_unit(columns, column, error))
            return false;
    return columns->is_plane || find_window_unit(columns, error);
}
