core_sources += files('fit.c')
