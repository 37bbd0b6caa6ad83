core_sources += files(
  'health.c',
  'note.c',
  'peaks.c',
  'period.c',
  'tone-fit.c',
  'trig-fitter.c',
  'trigger.c',
)
