surface_sources = files(
  'cut.c',
  'march.c',
  'patch.c',
  'section.c',
  'surface.c',
  'waterline.c',
)
surface_needs = [math_dep]
surface_dep = declare_dependency(
  link_with: static_library('surface', surface_sources, dependencies: surface_needs),
  dependencies: surface_needs,
)
