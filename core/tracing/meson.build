tracing_sources = files(
  'bow.c',
  'calibration.c',
  'chines.c',
  'picture.c',
  'snap.c',
  'traced-line.c',
)
tracing_needs = [import_dep, edit_dep, lines_dep]
tracing_dep = declare_dependency(
  link_with: static_library('tracing', tracing_sources, dependencies: tracing_needs),
  dependencies: tracing_needs,
)
