/* A row's windows and opening hours. */
#include "api/places/row.h"
#include "api/places/typed_hours.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const char NO_HOURS[] = "Those hours are not understood, so they do not limit the visit.";
static const char UNKNOWN_HOURS[] = "The hours are not known, so they do not limit the visit.";
static const char UNKNOWN_DAY[] =
    "That gives no hours, so the place counts as closed then, unless no day has any.";
static const char NO_WINDOW[] = "That is not a time of day, so it does not limit the visit.";
static const char GUESSED[] = "A time such as the 5 in 9-5 is taken to be in the afternoon, and "
                              "the sun to rise at 06:00 and set at 18:00.";

static json_t *clock_json(int seconds) {
    stamp clock = stamp_clock(seconds);
    return seconds < 0
               ? json_null()
               : json_stringn(clock.text, strlen(seconds % MINUTE_SECONDS ? "09:30:00" : "09:30"));
}

static bool set_windows(row_reader *reader, const clock_span *spans, int count, int column,
                        wf_error *error) {
    json_t *windows = json_array();
    bool is_set = field_set(reader->stop, "windows", windows, error);
    bool is_guessed = false;
    for (int at = 0; is_set && at < count; at++) {
        is_set = list_add(windows,
                          json_pack("[oo]", clock_json(spans[at].from), clock_json(spans[at].to)),
                          error);
        is_guessed |= spans[at].is_guessed;
    }
    return is_set && (!is_guessed || row_warn(reader, column, GUESSED, error));
}

typedef struct window_end {
    bool is_given, is_odd, has_date;
    clock_time time;
    double number; /* on a plane */
    char date[DATE_BYTES];
} window_end;

/* `unit` is as in a column. */
static bool number_as_clock(double number, double unit, clock_time *time) {
    double seconds = round(number * unit);
    if (unit == 0) {
        /* A spreadsheet drops the zeros of 0030. */
        stamp padded;
        snprintf(padded.text, sizeof padded.text, "%04.15g", number);
        return cell_clock_time(padded.text, time, (char[DATE_BYTES]){0}, &(bool){0});
    }
    if (seconds < 0 || seconds > 2 * DAY_SECONDS)
        return false;
    *time = (clock_time){(int)seconds, .is_24_hour = unit != HOUR_SECONDS || number > 12};
    return true;
}

static window_end read_end(const row_reader *reader, int index) {
    const char *cell = row_cell(reader, index);
    window_end end = {0};
    if (!*cell)
        return end;
    bool is_number = cell_number(cell, COMMA_DECIMAL_POINT, &end.number);
    if (reader->columns->is_plane)
        end.is_given = is_number && fabs(end.number) <= WF_MAX_MAGNITUDE;
    else if (is_number)
        end.is_given =
            number_as_clock(end.number, reader->columns->list[index].unit_seconds, &end.time);
    else
        end.is_given = cell_clock_time(cell, &end.time, end.date, &end.has_date);
    end.is_odd = !end.is_given;
    return end;
}

static bool is_real_date(const char *date) {
    json_t *value = json_string(date);
    bool is_real = value && value_date(value, &(int){0}, &(wf_error){0});
    json_decref(value);
    return is_real;
}

/* In a trip, a window on one date is a ticket. */
static bool set_dated(row_reader *reader, const window_end *dated, clock_span span, int column,
                      wf_error *error) {
    if (reader->columns->purpose == PURPOSE_TRIP && is_real_date(dated->date) && span.to >= 0)
        return field_set(reader->stop, "ticket",
                         json_pack("{ss so so}", "date", dated->date, "from", clock_json(span.from),
                                   "to", clock_json(span.to)),
                         error);
    return set_windows(reader, &span, 1, column, error) &&
           row_warn(reader, column, "Only the time is used, and not the date.", error);
}

static bool read_two_ends(row_reader *reader, wf_error *error) {
    const int indices[] = {reader->columns->of[ROLE_WINDOW_START],
                           reader->columns->of[ROLE_WINDOW_END]};
    window_end start = read_end(reader, indices[0]);
    window_end end = read_end(reader, indices[1]);
    if ((start.is_odd && !row_warn(reader, indices[0], NO_WINDOW, error)) ||
        (end.is_odd && !row_warn(reader, indices[1], NO_WINDOW, error)))
        return false;
    if (!start.is_given && !end.is_given)
        return true;
    if (reader->columns->is_plane)
        return field_set(reader->stop, "windows",
                         json_pack("[[oo]]", number_json(start.is_given ? start.number : 0),
                                   number_json(end.is_given ? end.number : INFINITY)),
                         error);
    clock_span span = {start.is_given ? clock_time_seconds(start.time) : 0,
                       end.is_given ? clock_time_seconds(end.time) : -1};
    span = start.is_given && end.is_given ? clock_span_between(start.time, end.time, 0) : span;
    if (span.to >= 0 && (span.to < span.from || span.to > 2 * DAY_SECONDS))
        return row_warn(reader, indices[1], NO_WINDOW, error);
    if (span.to > DAY_SECONDS && clock_time_seconds(end.time) < span.from && !end.has_date &&
        !row_warn(reader, indices[1],
                  "That is before the window's start, so it is taken to be on the next day.",
                  error))
        return false;
    if (start.has_date || end.has_date)
        return set_dated(reader, start.has_date ? &start : &end, span, indices[!start.has_date],
                         error);
    return set_windows(reader, &span, 1, indices[end.is_given], error);
}

bool row_read_windows(row_reader *reader, wf_error *error) {
    int index = reader->columns->of[ROLE_WINDOW];
    const char *cell = row_cell(reader, index);
    clock_span spans[CELL_MOST_SPANS];
    int count = *cell ? cell_clock_spans(cell, spans) : 0;
    if (count > 0)
        return set_windows(reader, spans, count, index, error);
    return (!*cell || row_warn(reader, index, NO_WINDOW, error)) && read_two_ends(reader, error);
}

/* The column that closes what this one opens: the next for the same days. */
static int closing_column(const columns *columns, int opening) {
    for (int turn = 1; turn < columns->count; turn++) {
        int index = (opening + turn) % columns->count;
        if (columns->list[index].role == ROLE_CLOSES &&
            columns->list[index].days == columns->list[opening].days)
            return index;
    }
    return -1;
}

/* What one column of hours says, or an opening with its closing. Empty if nothing. */
static void write_given(const row_reader *reader, int index, char given[static FOLDED_BYTES]) {
    const char *cell = row_cell(reader, index);
    bool is_half =
        reader->columns->list[index].role == ROLE_OPENS && !cell_hours(cell, 1, &(weekly_hours){0});
    const char *closing = is_half ? row_cell(reader, closing_column(reader->columns, index)) : "";
    snprintf(given, FOLDED_BYTES, "%s%s%s", cell, is_half && (*cell || *closing) ? "-" : "",
             closing);
}

/* "Mo-Fr 9:00-5:00" is valid for OpenStreetMap, and no one means it so. But "Fr 11:00-2:00" is a
 * bar. */
static bool overrules_osm(const char *given, const weekly_hours *typed) {
    const int earliest_closing = 16 * HOUR_SECONDS;
    for (int day = 0; day < WEEK_DAYS; day++)
        for (const clock_span *span = typed->spans[day];
             span < typed->spans[day] + typed->counts[day]; span++)
            if (span->is_guessed && (span->to >= earliest_closing || !is_letter(*given)))
                return true;
    return false;
}

/* Under OpenStreetMap's own key, "unknown" is a rule and not a blank. */
static const char *hours_cell(row_reader *reader, int index) {
    const char *cell = table_cell_in(reader->columns->table, reader->row, index);
    bool is_osm_key = strcmp(reader->columns->list[index].spelling.joined, "openinghours") == 0;
    return is_osm_key && *cell && cell_osm_hours(cell, reader->hours) ? cell
                                                                      : row_cell(reader, index);
}

/* For a cell that stands for nothing. A dash says as little as an empty one, but "Unknown" or "n/a"
 * says that there may be hours. */
static bool warn_of_unknown(row_reader *reader, int index, const char *outcome, wf_error *error) {
    const char *cell = table_cell_in(reader->columns->table, reader->row, index);
    return !*cell || *fold(cell).text == '-' || row_warn(reader, index, outcome, error);
}

/* For a column whose name gives no days. Hours in OpenStreetMap's syntax stay as they are. */
static bool write_whole_week(row_reader *reader, int index, buffer *out, wf_error *error) {
    const columns *columns = reader->columns;
    char joined[FOLDED_BYTES];
    write_given(reader, index, joined);
    bool is_pair = columns->list[index].role == ROLE_OPENS;
    const char *given = is_pair ? joined : hours_cell(reader, index);
    const char *day = row_cell(reader, columns->of[ROLE_DAY]);
    unsigned days = *day ? cell_days(day) : EVERY_DAY;
    if (!*given)
        return warn_of_unknown(reader, index, UNKNOWN_HOURS, error);
    if (!days)
        return row_warn(reader, columns->of[ROLE_DAY], NO_HOURS, error);
    reader->days_seen |= *day ? days : 0;
    weekly_hours typed = {0};
    bool is_typed = cell_hours(given, days, &typed);
    bool has_own_days =
        (*day || is_pair) && (!isdigit((unsigned char)*given) || strpbrk(given, ";/"));
    if (!overrules_osm(given, &typed) && !has_own_days && cell_osm_hours(given, reader->hours)) {
        days_write(*day || is_pair ? days : 0, out);
        buffer_printf(out, "%s%s", *day || is_pair ? " " : "", given);
        return true;
    }
    if (is_typed)
        weekly_hours_write(&typed, out);
    return (is_typed && !typed.is_guessed) ||
           row_warn(reader, index, is_typed ? GUESSED : NO_HOURS, error);
}

/* A day whose cell is empty is closed, unless all are. One whose cell is odd is open. */
static bool write_day_by_day(row_reader *reader, buffer *out, wf_error *error) {
    const columns *columns = reader->columns;
    weekly_hours week = {0};
    bool has_any = false;
    for (int at = 0; at < reader->row->cell_count; at++) {
        int index = table_cell_at(columns->table, reader->row->first_cell + at)->column;
        const column *column = &columns->list[index];
        char given[FOLDED_BYTES];
        if (!column->days || (column->role != ROLE_HOURS && column->role != ROLE_OPENS))
            continue;
        write_given(reader, index, given);
        if (!*given && !warn_of_unknown(reader, index, UNKNOWN_DAY, error))
            return false;
        has_any |= *given != '\0';
        week.is_guessed = false;
        bool is_read = !*given || cell_hours(given, column->days, &week);
        if (!is_read)
            cell_hours("24/7", column->days, &week);
        if ((!is_read || week.is_guessed) &&
            !row_warn(reader, index, is_read ? GUESSED : NO_HOURS, error))
            return false;
    }
    if (has_any)
        weekly_hours_write(&week, out);
    return true;
}

static bool write_closed_days(row_reader *reader, buffer *out, wf_error *error) {
    int index = reader->columns->of[ROLE_CLOSED_DAYS];
    const char *cell = row_cell(reader, index);
    if (!*cell || names_find("none no never", fold(cell).text) >= 0)
        return true;
    if (!cell_days(cell))
        return row_warn(reader, index, NO_HOURS, error);
    buffer_put(out, buffer_length(out) > 0 ? "; " : "24/7; ");
    days_write(cell_days(cell), out);
    buffer_put(out, " off");
    return true;
}

bool row_read_hours(row_reader *reader, wf_error *error) {
    const columns *columns = reader->columns;
    buffer out = {0};
    bool is_read = write_day_by_day(reader, &out, error);
    for (role role = ROLE_HOURS; is_read && role <= ROLE_OPENS && buffer_length(&out) == 0; role++)
        if (columns->of[role] >= 0 && !columns->list[columns->of[role]].days)
            is_read = write_whole_week(reader, columns->of[role], &out, error);
    is_read =
        is_read && write_closed_days(reader, &out, error) && (!out.failed || fail_memory(error));
    if (is_read && buffer_length(&out) > 0 && cell_osm_hours(out.text->bytes, reader->hours))
        is_read = field_set(reader->stop, "opening_hours", json_string(out.text->bytes), error);
    else if (is_read && buffer_length(&out) > 0)
        row_warnings_add(reader->warnings, WHOLE_ROW, NO_HOURS,
                         (row_example){reader->row->number, reader->name, ""});
    text_release(out.text);
    return is_read;
}
