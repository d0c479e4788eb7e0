plates_sources = files(
  'develop.c',
  'drawing.c',
  'flatten.c',
  'label-room.c',
  'lettering.c',
  'marks.c',
  'material.c',
  'nest.c',
  'options.c',
  'panel.c',
  'part.c',
  'parts.c',
  'problems.c',
  'rim.c',
  'seam.c',
  'shell-part.c',
  'shell.c',
  'strake.c',
  'strip.c',
)
plates_needs = [lines_dep, mesh_dep]
plates_dep = declare_dependency(
  link_with: static_library('plates', plates_sources, dependencies: plates_needs, c_args: vectorised),
  dependencies: plates_needs,
)
