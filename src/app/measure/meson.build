app_sources += files(
  'calibration-row.c',
  'generator-row.c',
  'log-row.c',
  'measure-panel.c',
  'measure-view.c',
  'stimulus-runner.c',
  'tabs.c',
  'trace-row.c',
  'trace-tasks.c',
  'traces-panel.c',
)
