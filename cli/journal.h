// What a batch has finished, kept so that it can resume.
//
// Each shard appends a line of JSON for each drawing to a file of its own in OUT/.orthosolid, once the drawing's
// outputs are on the disk. A line that a kill cut short does not parse, and that drawing is done again.
#ifndef ORTHO_CLI_JOURNAL_H
#define ORTHO_CLI_JOURNAL_H

#include "archive.h"
#include "arguments.h"

typedef struct {
    const char *folder, *path;
    int descriptor;
    uint64_t settings; // a hash of all that changes the outputs
    uint64_t limits;   // and one of the limits, which matter only to a drawing that reached them
} Journal;

// Fails the run if the same shard is already running into that folder.
Journal *journal_open(Arena *arena, const Arguments *arguments);

// Gives each entry its latest record from any shard, if the file and the settings are still the same.
void journal_recall(Arena *arena, const Journal *journal, Archive *archive);

void journal_add(Arena *arena, const Journal *journal, const Entry *entry);

// Waits until no other shard is summarising, and keeps them out for as long as the arena lasts.
void journal_take_turn(Arena *arena, const Journal *journal);

#endif
