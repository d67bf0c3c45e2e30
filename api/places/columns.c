#include "api/places/columns.h"

#include "api/document/parameters.h"
#include "api/places/typed_hours.h"
#include "api/support/names.h"

#include <math.h>
#include <string.h>

/* The share of its values that must suit a column that is known by one word of its name. */
static const double LEAST_FIT = 0.5;

void columns_assign(columns *columns, int column, role role) {
    columns->list[column].role = role;
    if (role != ROLE_META && columns->of[role] < 0)
        columns->of[role] = column;
}

const char *column_field(const columns *columns, int column) {
    static const char *const fields[] = {
        [ROLE_LAT] = "lat",
        [ROLE_LON] = "lon",
        [ROLE_POSITION] = "position",
        [ROLE_DAY] = "opening_hours",
        [ROLE_CLOSED_DAYS] = "opening_hours",
        [ROLE_WINDOW] = "windows",
        [ROLE_HOURS] = "opening_hours",
        [ROLE_OPENS] = "opening_hours",
        [ROLE_CLOSES] = "opening_hours",
        [ROLE_WINDOW_START] = "windows",
        [ROLE_WINDOW_END] = "windows",
        [ROLE_LENGTH] = "minutes",
        [ROLE_SCORE] = "score",
        [ROLE_PRICE] = "price",
        [ROLE_REQUIRED] = "required",
        [ROLE_NAME] = "name",
        [ROLE_ID] = "id",
        [ROLE_CATEGORY] = "category",
        [ROLE_META] = "meta",
    };
    role role = columns->list[column].role;
    if (columns->is_plane && role <= ROLE_LON)
        return role == ROLE_LAT ? "y" : "x";
    if (columns->purpose != PURPOSE_TRIP && strcmp(fields[role], "opening_hours") == 0)
        return "windows";
    return columns->purpose != PURPOSE_TRIP && role == ROLE_LENGTH ? "service" : fields[role];
}

bool columns_allow(const columns *columns, role role) {
    if (role == ROLE_SCORE || role == ROLE_PRICE || role == ROLE_REQUIRED || role == ROLE_CATEGORY)
        return columns->purpose != PURPOSE_TSPTW;
    return !columns->is_plane || (role != ROLE_POSITION && (role < ROLE_DAY || role > ROLE_CLOSES));
}

/* A column with the role's very name keeps it in spite of odd cells, unless they are plainly of
 * another kind. */
static bool suits(const columns *columns, int column, role role, int match) {
    double fit = column_fit(columns, column, role);
    bool is_of_times = role >= ROLE_DAY && role <= ROLE_WINDOW_END;
    if (match >= MATCH_BY_WORD)
        return fit >= LEAST_FIT;
    if (isnan(fit) || fit >= LEAST_FIT)
        return true;
    return match == 0 ? role != ROLE_DAY && role != ROLE_CLOSED_DAYS && role != ROLE_OPENS &&
                            role != ROLE_CLOSES &&
                            (is_of_times || role == ROLE_NAME ||
                             !(column_clock_share(columns, column) >= LEAST_FIT))
                      : fit > 0 && !is_of_times && role != ROLE_NAME;
}

static void choose_column(columns *columns, role role) {
    int least = NO_MATCH;
    int best = -1;
    for (int column = 0; columns->of[role] < 0 && column < columns->count; column++) {
        int match = column_is_free(columns, column)
                        ? match_name(role, &columns->list[column].spelling)
                        : NO_MATCH;
        if (match < least && suits(columns, column, role, match)) {
            least = match;
            best = column;
        }
    }
    if (best >= 0)
        columns_assign(columns, best, role);
}

static unsigned days_in_name(const spelling *name) {
    unsigned days = cell_days(name->words);
    for (const char *at = name->words; !days && *at; at += *at == ' ') {
        char word[SPELLING_BYTES];
        at = take_word(at, word);
        days = days_named(word);
    }
    return days;
}

/* An empty column among those of other days is a day on which nothing is open. */
static bool has_daily_hours(const columns *columns, int column) {
    double fit = column_fit(columns, column, ROLE_HOURS);
    if (isnan(fit))
        return columns->of[ROLE_HOURS] >= 0;
    return fit >= LEAST_FIT && !(column_fit(columns, column, ROLE_DAY) >= LEAST_FIT);
}

/* Such as Mon, "Weekend hours", or sat_open with sat_close. */
static void find_daily_hours(columns *columns) {
    for (int index = 0; index < columns->count; index++) {
        column *column = &columns->list[index];
        if (!column->days || column->spelling.is_qualified || !column_is_free(columns, index))
            continue;
        bool opens = match_name(ROLE_WINDOW_START, &column->spelling) < NO_MATCH ||
                     match_name(ROLE_OPENS, &column->spelling) < NO_MATCH;
        bool closes = match_name(ROLE_WINDOW_END, &column->spelling) < NO_MATCH ||
                      match_name(ROLE_CLOSES, &column->spelling) < NO_MATCH;
        if (opens != closes && column_fit(columns, index, ROLE_OPENS) >= LEAST_FIT)
            columns_assign(columns, index, opens ? ROLE_OPENS : ROLE_CLOSES);
        else if (has_daily_hours(columns, index))
            columns_assign(columns, index, ROLE_HOURS);
    }
}

/* An opening alone is no hours, but it is the start of a window. And a day belongs to hours. */
static void settle_halves(columns *columns) {
    for (role role = ROLE_OPENS; role <= ROLE_CLOSES; role++) {
        int column = columns->of[role];
        enum role end = role == ROLE_OPENS ? ROLE_WINDOW_START : ROLE_WINDOW_END;
        if (column < 0 || columns->of[ROLE_OPENS + ROLE_CLOSES - role] >= 0 ||
            columns->list[column].days)
            continue;
        columns->of[role] = -1;
        columns_assign(columns, column, columns->of[end] < 0 ? end : ROLE_META);
    }
    int day = columns->of[ROLE_DAY];
    if (day >= 0 && columns->of[ROLE_OPENS] < 0 && columns->of[ROLE_HOURS] < 0 &&
        !columns->list[day].is_chosen) {
        columns->list[day].role = ROLE_META;
        columns->of[ROLE_DAY] = -1;
    }
}

static bool looks_like_names(const columns *columns, int column) {
    const char *cells[SAMPLE_CELLS];
    int count = table_sample(columns->table, column, cells, SAMPLE_CELLS);
    int repeats = 0;
    for (int at = 0; at < count; at++) {
        int earlier = 0;
        while (strcmp(cells[earlier], cells[at]) != 0)
            earlier++;
        repeats += earlier < at;
    }
    int rows = columns->table->row_count - columns->table->first_row;
    return 2 * count > (rows < SAMPLE_CELLS ? rows : SAMPLE_CELLS) && 2 * repeats < count &&
           column_fit(columns, column, ROLE_NAME) > LEAST_FIT &&
           !columns->list[column].spelling.is_qualified &&
           !names_a_constraint(&columns->list[column].spelling);
}

/* A schedule of numbers is of use to nobody, so the first column of different words will do. */
static void find_any_name(columns *columns) {
    for (int column = 0;
         columns->table->header_width > 0 && columns->of[ROLE_NAME] < 0 && column < columns->count;
         column++)
        if (column_is_free(columns, column) && looks_like_names(columns, column))
            columns_assign(columns, column, ROLE_NAME);
}

static bool share_a_row(const table *table, int one, int other) {
    for (int index = table->first_row; index < table->row_count; index++) {
        const table_row *row = table_row_at(table, index);
        if (*table_cell_in(table, row, one) && *table_cell_in(table, row, other))
            return true;
    }
    return false;
}

/* Where each place names its own fields, one may have a `name` and the next a `title`. */
static void find_alternatives(columns *columns, role role) {
    enum {
        MOST_TRIED = 4 /* each takes a pass over the table */
    };
    int tried = 0;
    for (int column = 0; columns->of[role] >= 0 && column < columns->count && tried < MOST_TRIED;
         column++) {
        if (!column_is_free(columns, column) ||
            match_name(role, &columns->list[column].spelling) >= MATCH_BY_WORD)
            continue;
        bool is_apart = column_fit(columns, column, role) >= LEAST_FIT;
        for (int other = 0; is_apart && other < columns->count; other++)
            is_apart =
                columns->list[other].role != role || !share_a_row(columns->table, column, other);
        tried++;
        if (is_apart)
            columns_assign(columns, column, role);
    }
}

static void describe(columns *columns, int index) {
    column *column = &columns->list[index];
    const char *cells[SAMPLE_CELLS];
    column->name = table_column_name(columns->table, index);
    column->spelling = spell(column->name);
    column->role = ROLE_META;
    column->days = days_in_name(&column->spelling);
    for (int at = table_sample(columns->table, index, cells, SAMPLE_CELLS) - 1; at >= 0; at--)
        column->commas = cell_comma_use(cells[at]) ? cell_comma_use(cells[at]) : column->commas;
}

static bool find_purpose(columns *columns, wf_error *error) {
    const reading_choices *chosen = &columns->table->draft->chosen;
    columns->is_plane = chosen->metric != NULL;
    int purpose = columns->is_plane ? PURPOSE_TSPTW : PURPOSE_TRIP;
    for (int column = 0; columns->is_plane && column < columns->count; column++)
        if (match_name(ROLE_SCORE, &columns->list[column].spelling) < NO_MATCH)
            purpose = PURPOSE_ORIENTEERING; /* a trip needs places on the earth */
    purpose = chosen->problem ? names_find("trip tsptw orienteering", chosen->problem) : purpose;
    columns->purpose = (enum purpose)purpose;
    if (purpose < 0)
        error_set(error, WF_INVALID,
                  "A file of places can become a trip, a tsptw or orienteering, and not \"%.40s\".",
                  chosen->problem);
    else if (purpose == PURPOSE_TRIP && columns->is_plane)
        error_set(error, WF_INVALID,
                  "A trip needs lat and lon. With a metric, choose tsptw or orienteering.");
    else
        return true;
    return fail_in_parameter("problem", error);
}

bool columns_guess(columns *columns, const table *table, arena *memory, wf_error *error) {
    draft *draft = table->draft;
    *columns = (struct columns){table, arena_array(memory, column, table->column_count),
                                table->column_count};
    if (!columns->list)
        return fail_memory(error);
    memset(columns->of, -1, sizeof columns->of);
    for (int column = 0; column < columns->count; column++)
        describe(columns, column);
    if (!find_purpose(columns, error) ||
        (draft->chosen.columns && !columns_follow_choice(columns, draft->chosen.columns, error)) ||
        !columns_find_position(columns, error))
        return false;
    if (columns_allow(columns, ROLE_HOURS))
        find_daily_hours(columns);
    for (role role = ROLE_DAY; role < ROLE_META; role++)
        if (columns_allow(columns, role))
            choose_column(columns, role);
    settle_halves(columns);
    for (role role = ROLE_LENGTH; table->header_width == 0 && role < ROLE_META; role++)
        find_alternatives(columns, role);
    find_any_name(columns);
    return columns_find_units(columns, error);
}
