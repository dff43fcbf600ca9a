/* Holds finished records until they are saved, and compacts the parts on a thread of its own.
 * Any thread may add; one thread saves. */
#ifndef SIM_STORE_PARTS_JOURNAL_H
#define SIM_STORE_PARTS_JOURNAL_H

#include "sim/store/store.h"

typedef struct journal journal;

/* Saves a part without records, so that the run can be seen at once. NULL on failure. */
journal *journal_open(store *output, const manifest *origin, size_t threads, failure *why);
void journal_close(journal *log); /* accepts NULL */

/* Takes over the record. Waits only if the disk has fallen far behind. */
void journal_add(journal *log, packed_record packed);

/* Whether enough time or enough bytes have gone by since the last save. */
bool journal_is_due(journal *log);

/* Also reports a failure of the compaction. */
bool journal_save(journal *log, failure *why);

#endif
