lines_sources = files(
  'comb.c',
  'diagonal.c',
  'inset.c',
  'overlay.c',
  'plan.c',
  'shape.c',
  'spacing.c',
  'tracer.c',
  'unmet.c',
)
lines_needs = [hull_dep, surface_dep]
lines_dep = declare_dependency(
  link_with: static_library('lines', lines_sources, dependencies: lines_needs),
  dependencies: lines_needs,
)
