surface_sources = files(
  'cut.c',
  'extent.c',
  'march.c',
  'nearest.c',
  'patch.c',
  'section.c',
  'surface.c',
  'waterline.c',
)
surface_needs = [math_dep]
surface_dep = declare_dependency(
  link_with: static_library('surface', surface_sources, dependencies: surface_needs,
    c_args: vectorised),
  dependencies: surface_needs,
)
