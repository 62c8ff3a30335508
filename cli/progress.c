#include "progress.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };
static const double REDRAW_SECONDS = 0.1;

static void draw(Progress *progress) {
    double now = run_now();
    if (!progress->shown || (now < progress->last_drawn + REDRAW_SECONDS && progress->done < progress->total))
        return;
    progress->last_drawn = now;
    char bar[BAR_WIDTH + 1] = "";
    for (long i = 0; i < BAR_WIDTH; i++)
        bar[i] = (i + 1) * progress->total <= (long)BAR_WIDTH * progress->done ? '#' : '.';
    char left[48] = "";
    if (progress->done > 0) {
        long seconds = (long)((now - progress->start) / progress->done * (progress->total - progress->done));
        (void)snprintf(left, sizeof left, ", %ld:%02ld left", seconds / 60, seconds % 60);
    }
    (void)fprintf(stderr, "\r[%s] %d of %d, %d failed%s\033[K", bar, progress->done, progress->total, progress->failed,
                  left);
}

Progress progress_start(int total, bool wanted) {
    Progress progress = {.total = total, .shown = wanted && total > 0 && isatty(STDERR_FILENO), .start = run_now()};
    draw(&progress);
    return progress;
}

void progress_advance(Progress *progress, bool failed) {
    progress->done++;
    progress->failed += failed;
    draw(progress);
}

void progress_wipe(Progress *progress) {
    if (progress->shown)
        (void)fputs("\r\033[K", stderr);
    progress->last_drawn = 0;
}
