#include "tests/support/glpk_master.h"

#include "solvers/wptsim.h"

#include <math.h>

double glpk_master_solve(glp_prob *copy, const wpt_simplex *lp)
{
    const int K = (int)lp->rows;
    int rows[WPT_MAX_RECEIVERS + 1];
    double entries[WPT_MAX_RECEIVERS + 1];
    for (int k = glp_get_num_rows(copy); k < K; k++)
        glp_set_row_bnds(copy, glp_add_rows(copy, 1), GLP_LO, lp->target[k], 0);
    for (int j = glp_get_num_cols(copy); j < (int)lp->columns; j++) {
        for (int k = 0; k < K; k++) {
            rows[k + 1] = k + 1;
            entries[k + 1] = lp->entries[j * K + k];
        }
        glp_set_mat_col(copy, glp_add_cols(copy, 1), K, rows, entries);
        glp_set_col_bnds(copy, j + 1, GLP_LO, 0, 0);
        glp_set_obj_coef(copy, j + 1, 1);
    }
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    const bool solved = glp_simplex(copy, &options) == 0 && glp_get_status(copy) == GLP_OPT;
    return solved ? glp_get_obj_val(copy) : NAN;
}
