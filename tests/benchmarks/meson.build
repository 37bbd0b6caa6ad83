foreach name : ['draw', 'spectrogram']
  benchmark(name, executable(name, name + '.c', dependencies: support_dep, build_by_default: false),
    timeout: 300)
endforeach

if python.found()
  foreach name : ['spectrum', 'files', 'pitch', 'denoise']
    benchmark(name, python, args: [meson.current_source_dir() / name + '.py', cli_exe],
      timeout: 1800)
  endforeach
endif
