core_sources += files(
  'buffered-io.c',
  'clip.c',
  'demo-source.c',
  'demo.c',
  'device-source.c',
  'device.c',
  'file-source.c',
  'helper-process.c',
  'noise.c',
  'player.c',
  'playout.c',
  'protocol.c',
  'ring.c',
  'source.c',
  'stream.c',
  'truncation.c',
)

helper_sources = files(
  'helper/capture.c',
  'helper/catalogue.c',
  'helper/main.c',
  'helper/playback.c',
  pulse_dep.found() ? 'helper/desktop-pulse.c' : 'helper/desktop-none.c',
)
