core_sources += files(
  'comb.c',
  'health.c',
  'melody.c',
  'note.c',
  'peaks.c',
  'period.c',
  'pitch.c',
  'sinusoids.c',
  'tone-fit.c',
  'trig-fitter.c',
  'trigger.c',
)
