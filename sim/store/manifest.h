/* What a result was computed from. Every part and result file carries one, as text. */
#ifndef SIM_STORE_MANIFEST_H
#define SIM_STORE_MANIFEST_H

#include "sim/config/config.h"

enum { MAX_SHARDS = 10000 };

typedef struct {
    uint32_t index;
    uint32_t count; /* 1: the whole run */
} shard_id;

typedef struct {
    config *conf;
    shard_id shard;
    uint64_t channel_fingerprint; /* 0 for the Rician model */
    rectifier_table rectifier;    /* the points in use, so that `verify` needs no other file */
} manifest;

/* A new string. */
char *manifest_encode(const manifest *origin);

/* Free it after a failure too. */
bool manifest_decode(const char *text, manifest *origin, failure *why);
bool manifest_copy(const manifest *origin, manifest *copy, failure *why);
void manifest_free(manifest *origin);

/* Whether both ask for the same, whatever their shards. */
bool manifest_equals(const manifest *left, const manifest *right);

/* Fails, naming the key, unless values computed under both may share a result. */
bool manifest_check_same(const manifest *stored, const manifest *wanted, failure *why);

#endif
