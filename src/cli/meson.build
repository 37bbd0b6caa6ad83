cli_sources = files(
  'devices.c',
  'input.c',
  'main.c',
  'options.c',
  'output.c',
  'peaks.c',
  'spectrum-job.c',
  'spectrum.c',
  'terminal.c',
  'windows.c',
)
