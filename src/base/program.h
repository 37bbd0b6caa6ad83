/* What each of the programs does first, and where it finds its companions. */
#pragma once

/* Sets up the locale and translations, and stops GSL from aborting on a numerical error. */
void pv_program_init(void);

/* The path of `relative`, taken from the running program's folder. The caller frees it.
 * Finding files this way lets an installation be moved, and a build tree run as it is. */
char *pv_program_path(const char *relative);
