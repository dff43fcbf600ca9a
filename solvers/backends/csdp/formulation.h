/* The two ways to hand a wpt_step to CSDP. Its time goes with the cube of the constraints' count.
 */
#ifndef WPT_CSDP_FORMULATION_H
#define WPT_CSDP_FORMULATION_H

#include "solvers/backends/csdp/program.h"
#include "solvers/backends/step.h"

typedef enum {
    WPT_FORM_ROWS,   /* the S_n are CSDP's X; a constraint for each row, trace and binding bound */
    WPT_FORM_ENTRIES /* the S_n are CSDP's Z; a constraint for each of their N D^2 entries, and E */
} wpt_csdp_form;

wpt_status wpt_csdp_solve_step_as(wpt_csdp_form form, const wpt_step *step, wpt_scratch *scratch,
                                  wpt_step_result *result);

/* The program's optimum is E - start_value + 1 in the rows form, and -E in the entries form. */
wpt_status wpt_csdp_formulate(wpt_csdp_program *program, wpt_csdp_form form, const wpt_step *step,
                              wpt_scratch *scratch);

#endif
