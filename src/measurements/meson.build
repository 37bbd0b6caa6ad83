core_sources += files('result-page.c')

foreach folder : [
  'spectrum',
  'spectrogram',
  'filter',
  'waveform',
  'listening',
  'pitch',
  'level',
  'bands',
  'distortion',
  'transfer',
  'room',
]
  subdir(folder)
endforeach
