/* Notifications of what any replica does to the jobs. A payload is a few words and never a
 * solution, so it stays far below NOTIFY's 8,000 bytes. Behind a pooler, the same payloads are
 * asked for. */
#include "api/support/names.h"
#include "daemon/store/pool.h"
#include "daemon/store/rows.h"
#include "daemon/support/clock.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RECEIVE_MS = 100 /* how soon a wish to stop is noticed, and how often a pooler is asked */
};

static void read_payload(const char *payload, void *context) {
    const subscriber *subscriber = context;
    char kind[JOB_WORD_BYTES] = "";
    notification notification = {0};
    int length = 0;
    sscanf(payload, "%23s %24s%n", kind, notification.id, &length);
    notification.attempt = strtoll(payload + length, NULL, 10);
    int place = names_find(NOTIFICATION_KINDS, kind);
    notification.kind = (notification_kind)place;
    if (place >= 0)
        subscriber->on_notification(&notification, subscriber->context);
}

/* A frozen server's kernel still answers keepalives, so only a statement shows that it lives. */
static bool follow_by_listening(const lent *database, const subscriber *subscriber,
                                wf_error *error) {
    const sql_query listen = {.sql = "LISTEN wayfare"};
    if (sql_run(database, &listen, error) < 0)
        return false;
    subscriber->on_notification(&(notification){NOTIFICATION_MISSED}, subscriber->context);
    int64_t checked_at = clock_monotonic_ms();
    while (subscriber->goes_on(subscriber->context)) {
        if (!database->driver->receive(database->connection, RECEIVE_MS, read_payload,
                                       (void *)subscriber, error))
            return false;
        if (clock_monotonic_ms() - checked_at < subscriber->check_ms)
            continue;
        if (sql_run(database, &listen, error) < 0)
            return false;
        checked_at = clock_monotonic_ms();
    }
    return true;
}

/* As " id:version id:version". NULL if memory ran out. */
static text *write_watched(const subscriber *subscriber) {
    text *watched = subscriber->watched(subscriber->context);
    if (!watched)
        return NULL;
    buffer out = {0};
    buffer_put(&out, "");
    for (size_t at = 0; at < watched->length; at += sizeof(job_version)) {
        job_version known;
        memcpy(&known, watched->bytes + at, sizeof known);
        char pair[2 * JOB_ID_BYTES];
        snprintf(pair, sizeof pair, " %s:%" PRId64, known.id, known.version);
        if (sql_id(known.id).text)
            buffer_put(&out, pair);
    }
    text_release(watched);
    return buffer_finish(&out);
}

static bool row_to_notification(const sql_value *columns, void *context) {
    read_payload(columns->text ? columns->text : "", context);
    return true;
}

static bool poll_notifications(const lent *database, const subscriber *subscriber,
                               wf_error *error) {
    text *watched = write_watched(subscriber);
    if (!watched)
        return fail_memory(error);
    sql_query query = {
        "SELECT 'queued' WHERE EXISTS (SELECT FROM jobs WHERE " CAN_RUN ") UNION ALL "
        "SELECT 'cancel ' || id FROM jobs WHERE status = 'running' AND cancel_wanted = 1 UNION ALL "
        "SELECT 'change ' || split_part(pair, ':', 1) || ' ' || coalesce(attempt, 0)"
        "  FROM unnest(string_to_array(ltrim($1), ' ')) AS pair LEFT JOIN LATERAL"
        "    (SELECT attempt, version FROM jobs WHERE id = split_part(pair, ':', 1) LIMIT 1)"
        "    AS job ON true"
        "  WHERE version IS NULL OR version > CAST(split_part(pair, ':', 2) AS BIGINT)",
        {sql_text(watched)},
        row_to_notification,
        (void *)subscriber,
    };
    int rows = sql_run(database, &query, error);
    text_release(watched);
    return rows >= 0;
}

/* There is nothing to receive between the rounds, but for the end of the connection. */
static bool follow_by_polling(const lent *database, const subscriber *subscriber, wf_error *error) {
    subscriber->on_notification(&(notification){NOTIFICATION_MISSED}, subscriber->context);
    bool is_sound = true;
    while (is_sound && subscriber->goes_on(subscriber->context))
        is_sound = poll_notifications(database, subscriber, error) &&
                   database->driver->receive(database->connection, RECEIVE_MS, read_payload,
                                             (void *)subscriber, error);
    return is_sound;
}

bool store_subscribe(store *store, const subscriber *subscriber, wf_error *error) {
    lent database = pool_connect_apart(store, error);
    if (!database.connection)
        return false;
    bool is_sound = database.driver->can_listen(database.connection)
                        ? follow_by_listening(&database, subscriber, error)
                        : follow_by_polling(&database, subscriber, error);
    database.driver->disconnect(database.connection);
    return is_sound;
}
