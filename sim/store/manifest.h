/* What a result was computed from. Every part and result file carries one, as text. */
#ifndef SIM_STORE_MANIFEST_H
#define SIM_STORE_MANIFEST_H

#include "sim/config/study.h"

enum { MAX_SHARDS = 10000 };

typedef struct {
    uint32_t index;
    uint32_t count; /* 1: the whole run */
} shard_id;

typedef struct {
    study *study;
    shard_id shard;
} manifest;

/* A new string. */
char *manifest_encode(const manifest *origin);

/* Free the study after a failure too. */
bool manifest_decode(const char *text, manifest *origin, failure *why);

/* Whether both describe the same, whatever their shards. */
bool manifest_equals(const manifest *left, const manifest *right);

#endif
