// The names of screw threads.
#ifndef ORTHO_PHRASES_THREADS_H
#define ORTHO_PHRASES_THREADS_H

#include "phrases/scan.h"

// In millimetres.
typedef struct {
    double major, pitch;
    double tap_drill;
} ThreadSize;

// Reads "M3", "M8x1 - 6H", "1/4-20 UNC-2B", "#4-40", "2.035"-40 TPI", "G1/4", "1/8-27 NPT" or "Tr16x4".
bool scan_thread(const char **text, ThreadSize *thread);

// The larger thread that is tapped to take a wire insert for this one.
ThreadSize thread_for_insert(ThreadSize thread);

#endif
