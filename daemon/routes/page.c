/* The planner page, from the files that are built in. */
#include "api/support/json_out.h"
#include "common/numbers.h"
#include "daemon/http/respond.h"
#include "daemon/routes/embedded.h"
#include "daemon/routes/routes.h"

static const struct {
    const char *extension, *media_type;
} kinds[] = {
    {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".svg", "image/svg+xml"},
    {".json", JSON_TYPE},
};

static bool has_tiles(const settings *settings) {
    return strcmp(settings->tiles, "none") != 0;
}

/* The tiles' scheme and host, with a wildcard for a {s} in front. */
static void put_tile_origin(buffer *out, const char *url) {
    const char *host = strstr(url, "://");
    if (!host)
        return;
    host += strlen("://");
    buffer_printf(out, " %.*s", (int)(host - url), url);
    const char *placeholder_end = memchr(host, '}', strcspn(host, "/"));
    if (placeholder_end) {
        buffer_put(out, "*");
        host = placeholder_end + strcspn(placeholder_end, "./");
    }
    buffer_add(out, host, strcspn(host, "/; \r\n"));
}

void route_page(request *request) {
    const embedded_file *page = embedded_find("index.html");
    buffer out = {0};
    buffer_put(&out, "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
                     "base-uri 'none'; "
                     "form-action 'none'; frame-ancestors 'none'; img-src 'self' data:");
    put_tile_origin(&out, request->daemon->settings->tiles);
    text *policy = buffer_finish(&out);
    respond_constant(request, MHD_HTTP_OK, "text/html; charset=utf-8", page->bytes,
                     policy ? page->length : 0);
    if (policy)
        respond_header(request, MHD_HTTP_HEADER_CONTENT_SECURITY_POLICY, policy->bytes);
    text_release(policy);
}

void route_page_settings(request *request) {
    const settings *settings = request->daemon->settings;
    buffer out = {0};
    out_object(&out, NULL);
    out_string(&out, "tiles", has_tiles(settings) ? settings->tiles : NULL);
    out_string(&out, "tiles_credit", settings->tiles_credit);
    out_object_end(&out);
    respond_text(request, MHD_HTTP_OK, JSON_TYPE, buffer_finish(&out));
}

void route_page_file(request *request) {
    const embedded_file *file = embedded_find(request->id);
    for (int index = 0; file && index < COUNT_OF(kinds); index++) {
        if (strcmp(strrchr(file->name, '.'), kinds[index].extension) == 0) {
            respond_constant(request, MHD_HTTP_OK, kinds[index].media_type, file->bytes,
                             file->length);
            return;
        }
    }
    wf_error error;
    error_set(&error, WF_NOT_FOUND, "The page has no such file.");
    respond_error(request, &error);
}
