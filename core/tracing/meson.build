tracing_sources = files(
  'calibration.c',
  'picture.c',
  'snap.c',
  'traced-line.c',
)
tracing_needs = [import_dep, edit_dep]
tracing_dep = declare_dependency(
  link_with: static_library('tracing', tracing_sources, dependencies: tracing_needs),
  dependencies: tracing_needs,
)
