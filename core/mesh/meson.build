mesh_sources = files(
  'brep.c',
  'chords.c',
  'clip.c',
  'half.c',
  'hull-brep.c',
  'polygon.c',
  'sew.c',
  'shaded.c',
  'solid.c',
  'spline-patch.c',
  'trim.c',
)
mesh_needs = [surface_dep]
mesh_dep = declare_dependency(
  link_with: static_library('mesh', mesh_sources, dependencies: mesh_needs),
  dependencies: mesh_needs,
)
