#include "api/generators/generators.h"

#include "api/document/family.h"
#include "api/support/json_out.h"
#include "api/support/names.h"

#include <string.h>

const generator *const generators[] = {
    &dumas_generator,
    &proportional_delays_generator,
    &independent_delays_generator,
    &expansion_generator,
    &swap_generator,
    &periods_generator,
    &stays_generator,
    &thief_windows_generator,
    NULL,
};

const generator *generator_named(const char *name, wf_error *error) {
    name_list known = {0};
    for (const generator *const *entry = generators; *entry; entry++) {
        if (strcmp((*entry)->name, name) == 0)
            return *entry;
        names_add(&known, (*entry)->name);
    }
    names_suggest(known.names, name, "generator", error);
    return NULL;
}

static bool set_setting(const generator *generator, parameter given, generation *job,
                        wf_error *error) {
    name_list known = {"seed"};
    for (const setting *setting = generator->settings; setting->name; setting++) {
        if (strcmp(setting->name, given.name) == 0)
            return parameter_number(given, setting->low, setting->high,
                                    &job->values[setting - generator->settings], error);
        names_add(&known, setting->name);
    }
    double seed = 0;
    if (strcmp(given.name, "seed") != 0) {
        names_suggest(known.names, given.name, "setting", error);
        return fail_in_parameter(given.name, error);
    }
    if (!parameter_number(given, 0, WF_MAX_MAGNITUDE, &seed, error))
        return false;
    job->random.state = (uint64_t)seed;
    return true;
}

static bool make(const generator *generator, parameters given, generation *job, wf_error *error) {
    if (!generator->base && job->base)
        return fail(error, WF_INVALID, "%s makes a new instance, and takes no file.",
                    generator->name);
    if (generator->base && (!job->base || strcmp(job->base->family->name, generator->base) != 0))
        return fail(error, WF_INVALID, "%s needs a %s instance to start from.", generator->name,
                    generator->base);
    for (int index = 0; generator->settings[index].name; index++)
        job->values[index] = generator->settings[index].fallback;
    for (int index = 0; index < given.count; index++)
        if (!set_setting(generator, given.list[index], job, error))
            return false;
    return generator->make(job, error);
}

text *generate(const generator *generator, parameters given, instance *base, wf_error *error) {
    draft fresh;
    generation job = {.random = {1}, .base = base, .draft = base ? &base->draft : &fresh};
    bool made = draft_init(&fresh, error) && make(generator, given, &job, error);
    buffer out = {0};
    out_object(&out, NULL);
    if (made)
        draft_write(job.draft, &out);
    out_object_end(&out);
    draft_finish(&fresh);
    return buffer_result(&out, made, error);
}
