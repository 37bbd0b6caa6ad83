core_sources += files(
  'first-release.c',
  'input.c',
  'measurement.c',
  'options.c',
  'recipe.c',
  'repeat.c',
  'result-page.c',
  'run.c',
  'signal.c',
)

# In the order of the help and of the Measure view. A folder defines pv_measurement_NAME for each of
# its names.
measurements = {
  'spectrum': ['spectrum', 'peaks'],
  'spectrogram': ['spectrogram'],
  'pitch': ['pitch'],
  'level': ['level'],
  'bands': ['bands'],
  'distortion': ['distortion'],
  'transfer': ['transfer'],
  'room': ['room', 'sweep'],
  'filter': [],
  'waveform': [],
  'listening': [],
  'trigfit': ['trigfit'],
  'correlate': ['correlate'],
  'fit': ['fit'],
}

measurement_list = {'DECLARATIONS': '', 'POINTERS': ''}
foreach folder, names : measurements
  subdir(folder)
  foreach name : names
    symbol = 'pv_measurement_' + name.underscorify()
    measurement_list = {
      'DECLARATIONS': measurement_list['DECLARATIONS'] + 'extern const PvMeasurement @0@;\n'.format(symbol),
      'POINTERS': measurement_list['POINTERS'] + '&@0@, '.format(symbol),
    }
  endforeach
endforeach
core_sources += configure_file(input: 'list.c.in', output: 'list.c', configuration: measurement_list)
