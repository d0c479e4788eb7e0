mesh_sources = files(
  'clip.c',
  'patch.c',
  'place.c',
  'shaded.c',
  'solid.c',
  'trim.c',
)
mesh_needs = [lines_dep]
mesh_dep = declare_dependency(
  link_with: static_library('mesh', mesh_sources, dependencies: mesh_needs),
  dependencies: mesh_needs,
)
