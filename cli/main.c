// The command. It reaches the drawing only through orthosolid.h, and borrows the library's arenas and text helpers.
#include "answer.h"
#include "base/escape.h"
#include "batch.h"
#include "convert.h"

#include <limits.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    int word_count;
    char **words;
    Arena *arena;
    Arguments arguments;
    ortho_status status;
} Invocation;

// Page faults would be a large part of a run. So the heap is grown once, asked to use huge pages, and never shrunk.
static void prepare_heap(void) {
#ifdef __GLIBC__
    enum { RESERVE = 64 << 20, LARGEST_FROM_HEAP = 16 << 20, STEP = 1 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_FROM_HEAP);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_TOP_PAD, RESERVE);
    char *start = sbrk(0);
    void *volatile first = malloc(STEP);
    free(first);
    mallopt(M_TOP_PAD, STEP);
    start += -(uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    if ((char *)sbrk(0) > start)
        madvise(start, (size_t)((char *)sbrk(0) - start), MADV_HUGEPAGE);
#endif
}

static void dispatch(void *data) {
    Invocation *invocation = data;
    Arguments *arguments = &invocation->arguments;
    arguments_parse(invocation->arena, invocation->word_count, invocation->words, arguments);
    if (arguments->version)
        printf("orthosolid %s\n", ortho_version());
    else if (arguments->help)
        print_help(arguments->command);
    else if (arguments->command == COMMAND_BATCH)
        invocation->status = batch_run(invocation->arena, arguments);
    else
        invocation->status = convert_drawing(invocation->arena, arguments);
}

static void print_failure_as_json(void *data) {
    const Invocation *invocation = data;
    Arena *arena = invocation->arena;
    Json root = answer_new(arena, &invocation->arguments, invocation->status, arena->run->message);
    tree_add(root, "outputs", "[]");
    (void)fputs(answer_text(root).at, stdout);
}

int main(int count, char **words) {
    (void)signal(SIGXFSZ, SIG_IGN); // a write past `ulimit -f` then fails like one to a full disk
    prepare_heap();
    Run run = {0};
    Arena arena = {.run = &run};
    Invocation invocation = {.word_count = count, .words = words, .arena = &arena};
    Failure failure = run_guarded(&run, dispatch, &invocation);
    if (failure != FAILURE_NONE) {
        invocation.status = (ortho_status)failure;
        (void)fprintf(stderr, "orthosolid: %s\n", make_printable(run.message));
        if (invocation.arguments.json)
            run_guarded(&run, print_failure_as_json, &invocation);
    }
    arena_clear(&arena);
    return (int)invocation.status;
}
