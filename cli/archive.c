#include "archive.h"

#include "base/escape.h"
#include "results.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

const char *fate_name(int fate) {
    return fate == FATE_CRASHED ? "crashed" : fate == FATE_PENDING ? "pending" : ortho_status_name((ortho_status)fate);
}

bool entry_has_solid(const Entry *entry) {
    return has_solid((ortho_status)entry_fate(entry));
}

const char *thumbnail_suffix(int fate) {
    return has_solid((ortho_status)fate) ? ".thumb.png" : ".thumb.svg";
}

uint64_t hash_text(uint64_t hash, const char *text) {
    do
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
    while (*text++);
    return hash;
}

static Entry entry_of(Arena *arena, const char *path, const struct stat *facts) {
    char stamp[64];
    (void)snprintf(stamp, sizeof stamp, "%lld %lld.%ld", (long long)facts->st_size, (long long)facts->st_mtim.tv_sec,
                   facts->st_mtim.tv_nsec);
    return (Entry){.id = hash_text(HASH_START, path),
                   .path = path,
                   .stem = path_stem(arena, path),
                   .stamp = hash_text(HASH_START, stamp)};
}

// `below` is empty or ends in a slash. A link that leads nowhere is listed, so that it fails by name.
static void read_folder(Arena *arena, DIR *stream, const char *below, Archive *archive, Texts *folders) {
    for (const struct dirent *item = NULL; (item = readdir(stream));) {
        const char *name = item->d_name;
        struct stat facts = {0};
        if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
            continue;
        if (fstatat(dirfd(stream), name, &facts, AT_SYMLINK_NOFOLLOW) == 0 && S_ISDIR(facts.st_mode))
            PUSH(arena, *folders, arena_format(arena, "%s%s/", below, name));
        else if (drawing_rank(name) > 0 && (fstatat(dirfd(stream), name, &facts, 0) != 0 || S_ISREG(facts.st_mode)))
            PUSH(arena, *archive, entry_of(arena, arena_format(arena, "%s%s", below, name), &facts));
    }
}

static int compare_stems(const void *first, const void *second) {
    const Entry *a = first, *b = second;
    int order = strcmp(a->stem, b->stem);
    if (order == 0)
        order = drawing_rank(a->path) - drawing_rank(b->path);
    return order ? order : strcmp(b->path, a->path); // ".dxf" comes before ".DXF"
}

static int compare_paths(const void *first, const void *second) {
    return strcmp(((const Entry *)first)->path, ((const Entry *)second)->path);
}

// Of part.dxf and part.pdf, the second keeps its extension: part.pdf.step.
static void part_equal_stems(Archive *archive) {
    for (bool changed = true; changed;) {
        changed = false;
        SORT(*archive, compare_stems);
        for (int i = archive->count - 1; i > 0; i--) {
            Entry *entry = &archive->at[i];
            if (strcmp(entry->stem, entry[-1].stem) != 0)
                continue;
            if (entry->stem == entry->path) // it has yielded already
                entry--;
            entry->stem = entry->path;
            entry->stamp = hash_text(entry->stamp, entry->stem); // alone again, it must not pass part.step for its own
            changed = true;
        }
    }
}

static void close_folder(void *stream) {
    closedir(stream);
}

Archive archive_list(Arena *arena, const char *folder, int *unreadable) {
    Archive archive = {0};
    Texts folders = {0};
    PUSH(arena, folders, "");
    void **stream = arena_guard(arena, close_folder);
    for (int i = 0; i < folders.count; i++) {
        const char *path = i == 0 ? folder : arena_format(arena, "%s/%s", folder, folders.at[i]);
        *stream = opendir(path);
        if (!*stream && i == 0)
            fail_on_path(arena, path, "read as a folder");
        if (!*stream) {
            const char *cause = strerror(errno);
            (void)fprintf(stderr, "orthosolid: %s: cannot be read: %s\n", printable(arena, path), cause);
            ++*unreadable;
            continue;
        }
        read_folder(arena, *stream, folders.at[i], &archive, &folders);
        closedir(*stream);
        *stream = NULL;
    }
    part_equal_stems(&archive);
    SORT(archive, compare_paths);
    return archive;
}
