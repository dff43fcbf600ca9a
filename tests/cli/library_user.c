/* A program that calls CSDP itself, and the library from several threads. test_library.sh builds
 * it. It prints CSDP's value for the program in the file that it is given, and then the library's.
 */
#include <csdp/declarations.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <wptsim.h>

enum { THREADS = 4, K = 6, M = 3 };

typedef struct {
    const wpt_harvester *harvester;
    double value_mw[WPT_SCHEME_COUNT];
} task;

static void *solve_all(void *context)
{
    task *own = context;
    wpt_complex channels[K * M];
    for (int i = 0; i < K * M; i++)
        channels[i] = 0.004 * (i * i % 7 - 3) + 0.005 * (i % 5 - 2) * (__extension__ 1.0i);
    const wpt_problem problem = {K, M, channels, 10, own->harvester};
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
    wpt_solver *solver = wpt_solver_create();
    wpt_solver_load(solver, &problem, &settings);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        own->value_mw[scheme] = wpt_solve(solver, scheme)->min_dc_mw;
    wpt_solver_destroy(solver);
    return NULL;
}

static double solve_with_csdp(char *path)
{
    int n = 0, k = 0;
    struct blockmatrix C, X, Z;
    struct constraintmatrix *constraints = NULL;
    double *a = NULL, *y = NULL, primal = 0, dual = 0;
    if (read_prob(path, &n, &k, &C, &a, &constraints, 0) != 0)
        exit(1);
    initsoln(n, k, C, a, constraints, &X, &y, &Z);
    if (easy_sdp(n, k, C, a, constraints, 0, &X, &y, &Z, &primal, &dual) != 0)
        exit(1);
    free_prob(n, k, C, a, constraints, X, y, Z);
    return primal;
}

int main(int argc, char **argv)
{
    wpt_init();
    const wpt_harvester_spec sigmoid = {.model = "sigmoid", .parameters = {10.73, 0.2308, 5.365}};
    wpt_harvester *harvester = wpt_harvester_create(&sigmoid, NULL);
    task tasks[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        tasks[i].harvester = harvester;
        pthread_create(&threads[i], NULL, solve_all, &tasks[i]);
    }
    printf("csdp %.5f\n", solve_with_csdp(argv[argc - 1]));
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
            printf("%s %a\n", wpt_describe_scheme(scheme)->name, tasks[i].value_mw[scheme]);
    }
    wpt_harvester_destroy(harvester);
    return 0;
}
