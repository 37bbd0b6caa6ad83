core_sources += files(
  'buffered-io.c',
  'clip.c',
  'demo-source.c',
  'demo.c',
  'device-source.c',
  'device.c',
  'file-source.c',
  'frame-reader.c',
  'generator.c',
  'helper-process.c',
  'lag.c',
  'noise.c',
  'paced-source.c',
  'player-buffer.c',
  'player.c',
  'protocol.c',
  'ring.c',
  'route.c',
  'signal-player.c',
  'sound.c',
  'source.c',
  'stream.c',
  'tape-source.c',
  'tape.c',
  'truncation.c',
  'volume.c',
)

helper_sources = files(
  'helper/capture.c',
  'helper/catalogue.c',
  'helper/graph-rate.c',
  'helper/intake.c',
  'helper/main.c',
  'helper/playback.c',
  'helper/portaudio-input.c',
  jack_dep.found() ? 'helper/patchbay-jack.c' : 'helper/patchbay-none.c',
)
if pulse_dep.found()
  helper_sources += files('helper/pulse-follow.c', 'helper/pulse-record.c', 'helper/pulse-sources.c')
else
  helper_sources += files('helper/desktop-none.c')
endif
