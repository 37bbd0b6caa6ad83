foreach name : ['draw', 'spectrogram']
  benchmark(name, executable(name, name + '.c', dependencies: support_dep, build_by_default: false),
    timeout: 300)
endforeach

live_env = environment({
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'PARSEVAL_AUDIO_HELPER': helper_exe.full_path(),
})
foreach name : ['analysis', 'window', 'latency']
  benchmark(name,
    executable(name, name + '.c', export_dynamic: true, dependencies: [support_dep, window_dep],
      build_by_default: false),
    env: live_env, depends: programs, timeout: 300)
endforeach

if python.found()
  foreach name : ['spectrum', 'files', 'batch', 'pitch', 'denoise', 'tracking']
    benchmark(name, python, args: [meson.current_source_dir() / name + '.py', cli_exe],
      timeout: 1800)
  endforeach
endif
