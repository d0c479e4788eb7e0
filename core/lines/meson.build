lines_sources = files(
  'comb.c',
  'contour.c',
  'inset.c',
  'lines.c',
  'refine.c',
  'shape.c',
  'spacing.c',
)
lines_needs = [loft_dep]
lines_dep = declare_dependency(
  link_with: static_library('lines', lines_sources, dependencies: lines_needs),
  dependencies: lines_needs,
)
