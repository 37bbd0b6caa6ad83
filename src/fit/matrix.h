/* GSL's matrices and vectors, for g_autoptr(). */
#pragma once

#include <glib.h>
#include <gsl/gsl_matrix.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_matrix, gsl_matrix_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_vector, gsl_vector_free)
