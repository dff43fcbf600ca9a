#include "sim/store/lock.h"

#include "sim/util/memory.h"
#include "sim/util/stop.h"
#include "sim/util/ticker.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

enum {
    BEAT_S = 2,
    SILENCE_S = 7,
    RECENT_S = 60 /* allows for clocks that differ, and for NFS's cache */
};

/* "process 4711 on node07\n12\n" */
typedef struct {
    char text[160];
} lock_text;

static const char *const HOLDERS[] = {
    [LOCK_FOR_RUN] = "process", [LOCK_FOR_EDIT] = "editing process"};

struct folder_lock {
    char *folder;
    char *path;
    char *name; /* the first line of the file */
    int file;
    bool met_edit; /* the last try failed, and not on a run's lock */
    unsigned long beats;
    ticker *heart;
};

static char *lock_path(const char *folder)
{
    return format_text("%s/lock", folder);
}

/* Opens the file anew, which is what makes NFS fetch it. */
static lock_text read_lock(const char *path)
{
    lock_text holder = {""};
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0 && read(file, holder.text, sizeof holder.text - 1) < 0)
        holder.text[0] = '\0';
    if (file >= 0)
        close(file);
    return holder;
}

static char *holder_name(const lock_text *holder)
{
    const int length = (int)strcspn(holder->text, "\n");
    return length ? format_text("%.*s", length, holder->text) : format_text("another process");
}

static bool names_this_node(const lock_text *holder)
{
    struct utsname node;
    uname(&node);
    char *ending = format_text(" on %s\n", node.nodename);
    const bool here = strstr(holder->text, ending) != NULL;
    free(ending);
    return here;
}

static bool refuse_held(folder_lock *lock, failure *why)
{
    const lock_text holder = read_lock(lock->path);
    lock->met_edit =
        strncmp(holder.text, HOLDERS[LOCK_FOR_RUN], strlen(HOLDERS[LOCK_FOR_RUN])) != 0;
    char *name = holder_name(&holder);
    failure_set(why, EXIT_BAD_INPUT, "another run is writing this result: %s holds the lock %s",
                name, lock->path);
    free(name);
    return false;
}

static bool refuse_write(const folder_lock *lock, failure *why)
{
    return fail_run(why, "cannot write %s: %s", lock->path, strerror(errno));
}

static bool is_ours(const folder_lock *lock)
{
    return strncmp(read_lock(lock->path).text, lock->name, strlen(lock->name)) == 0;
}

static bool write_beat(folder_lock *lock)
{
    lock_text line;
    const int length = snprintf(line.text, sizeof line.text, "%s%lu\n", lock->name, lock->beats++);
    return pwrite(lock->file, line.text, (size_t)length, 0) == length &&
           (fdatasync(lock->file) == 0 || errno == EINVAL);
}

static bool beat(void *lock)
{
    if (is_ours(lock))
        write_beat(lock);
    return true;
}

static bool was_written_recently(int file)
{
    struct stat about;
    return fstat(file, &about) == 0 && time(NULL) - about.st_mtime < RECENT_S;
}

/* Whether a kernel's lock that is held may be all that is left of a dead node. */
static bool may_be_orphaned(int file, const lock_text *holder)
{
    return !names_this_node(holder) && !was_written_recently(file);
}

/* Fails if the holder writes meanwhile. */
static bool outwait_holder(folder_lock *lock, const lock_text *first, failure *why)
{
    enum { LOOKS_PER_S = 4 };
    for (int look = 0; look < SILENCE_S * LOOKS_PER_S; look++) {
        usleep(1000000 / LOOKS_PER_S);
        if (strcmp(read_lock(lock->path).text, first->text) != 0)
            return refuse_held(lock, why);
        if (!keep_going(why))
            return false;
    }
    return true;
}

static bool still_has_its_name(const folder_lock *lock)
{
    struct stat opened, named;
    return fstat(lock->file, &opened) == 0 && stat(lock->path, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

/* Succeeds once no living run holds the file. */
static bool open_locked(folder_lock *lock, failure *why)
{
    enum { ATTEMPTS = 100 }; /* a run that ends meanwhile removes the file and the folder */
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (mkdir(lock->folder, 0777) != 0 && errno != EEXIST)
            break;
        lock->file = open(lock->path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock->file < 0)
            continue;
        const bool locked = fcntl(lock->file, F_OFD_SETLK, &(struct flock){.l_type = F_WRLCK}) == 0;
        const bool held = !locked && (errno == EAGAIN || errno == EACCES);
        const lock_text holder = read_lock(lock->path);
        if (held && !may_be_orphaned(lock->file, &holder))
            return refuse_held(lock, why);
        const bool in_doubt = held || (holder.text[0] && !(locked && names_this_node(&holder)));
        if (in_doubt && !outwait_holder(lock, &holder, why))
            return false;
        const bool named = still_has_its_name(lock);
        if (named && !held)
            return true;
        close(lock->file);
        lock->file = -1;
        if (named && unlink(lock->path) != 0) /* the dead node's lock stays with the old file */
            break;
    }
    return refuse_write(lock, why);
}

static bool open_in_turn(folder_lock *lock, lock_kind kind, failure *why)
{
    enum { LOOKS_PER_S = 20 };
    for (unsigned look = 1; !open_locked(lock, why); look++) {
        if (kind != LOCK_FOR_EDIT || !lock->met_edit || !keep_going(why))
            return false;
        if (look == LOOKS_PER_S)
            fprintf(stderr, "waiting, since %s\n", why->message);
        close(lock->file);
        lock->file = -1;
        lock->met_edit = false;
        usleep(1000000 / LOOKS_PER_S);
    }
    return true;
}

folder_lock *lock_take(const char *folder, lock_kind kind, failure *why)
{
    struct utsname node;
    uname(&node);
    folder_lock *lock = allocate(1, sizeof *lock);
    *lock = (folder_lock){
        .folder = format_text("%s", folder),
        .path = lock_path(folder),
        .name = format_text("%s %ld on %s\n", HOLDERS[kind], (long)getpid(), node.nodename),
        .file = -1};
    if (open_in_turn(lock, kind, why) &&
        ((ftruncate(lock->file, 0) == 0 && write_beat(lock)) || refuse_write(lock, why)))
        lock->heart = ticker_start(BEAT_S, beat, lock, why);
    if (lock->heart)
        return lock;
    lock_release(lock);
    return NULL;
}

bool lock_check(const folder_lock *held, failure *why)
{
    return is_ours(held) ||
           fail_run(why, "the lock %s was removed, or taken by another run", held->path);
}

void lock_release(folder_lock *held)
{
    if (!held)
        return;
    ticker_stop(held->heart);
    if (held->beats > 0 && is_ours(held))
        unlink(held->path);
    if (held->file >= 0)
        close(held->file);
    rmdir(held->folder);
    free(held->folder);
    free(held->path);
    free(held->name);
    free(held);
}

void lock_release_at_exit(folder_lock *held)
{
    ticker_stop(held->heart);
    if (is_ours(held) && ftruncate(held->file, 0) != 0)
        return; /* the next run then waits out the silence */
}

char *lock_holder(const char *folder)
{
    char *path = lock_path(folder);
    const lock_text holder = read_lock(path);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    if (file < 0)
        return NULL;
    struct flock probe = {.l_type = F_RDLCK};
    const bool has_locks = fcntl(file, F_OFD_GETLK, &probe) == 0;
    const bool held = has_locks && probe.l_type != F_UNLCK;
    const bool alive = held ? !may_be_orphaned(file, &holder)
                            : holder.text[0] && was_written_recently(file) &&
                                  !(has_locks && names_this_node(&holder));
    close(file);
    return alive ? holder_name(&holder) : NULL;
}
