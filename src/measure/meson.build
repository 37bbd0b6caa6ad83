core_sources += files(
  'health.c',
  'note.c',
  'peaks.c',
  'tone-fit.c',
)
