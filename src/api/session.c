#include "api/session.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

Session session_settings(const ortho_options *options) {
    bool own_memory = options->allocate && options->release;
    return (Session){
        .run = {.memory_limit = options->memory_limit ? options->memory_limit : (size_t)ORTHO_DEFAULT_MEGABYTES << 20,
                .allocate = own_memory ? options->allocate : NULL,
                .release = own_memory ? options->release : NULL,
                .progress = options->progress,
                .context = options->context},
        .time_limit = options->time_limit > 0 ? options->time_limit : ORTHO_DEFAULT_SECONDS};
}

void *session_new_object(const Session *settings, size_t size, size_t offset) {
    const Run *run = &settings->run;
    char *object = run->allocate ? run->allocate(run->context, size) : malloc(size);
    if (!object)
        return NULL;
    memset(object, 0, size);
    Session *session = (Session *)(void *)(object + offset);
    session->run = (Run){.memory_limit = run->memory_limit,
                         .allocate = run->allocate,
                         .release = run->release,
                         .progress = run->progress,
                         .context = run->context};
    session->arena.run = &session->run;
    session->time_limit = settings->time_limit;
    return object;
}

void session_free_object(Session *session, void *object) {
    arena_clear(&session->arena);
    if (session->run.release)
        session->run.release(session->run.context, object);
    else
        free(object);
}

ortho_status session_run(Session *session, void (*work)(void *data), void *data) {
    // Messages are made with printf, whose decimal mark is that of the thread's locale.
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t callers = uselocale(plain);
    session->run.deadline = run_time(&session->run) + session->time_limit;
    Failure failure = run_guarded(&session->run, work, data);
    uselocale(callers);
    if (plain)
        freelocale(plain);
    return (ortho_status)failure;
}

bool copy_options(void *options, size_t size, size_t first_size, const void *given) {
    memset(options, 0, size);
    if (!given)
        return true;
    size_t given_size = *(const size_t *)given ? *(const size_t *)given : first_size;
    if (given_size < first_size)
        return false;
    memcpy(options, given, given_size < size ? given_size : size);
    for (size_t i = size; i < given_size; i++)
        if (((const char *)given)[i] != 0)
            return false;
    return true;
}

const char *ortho_version(void) {
    return ORTHO_VERSION;
}

const char *ortho_status_name(ortho_status status) {
    static const char *const NAMES[] = {"ok", "no_solid", "bad_input", "departs", "limit"};
    return (unsigned)status <= ORTHO_LIMIT ? NAMES[status] : "unknown";
}
