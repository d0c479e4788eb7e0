export_sources = files(
  'csv-write.c',
  'drawing-files.c',
  'drawing-write.c',
  'dxf-file.c',
  'dxf-write.c',
  'export.c',
  'freeship-write.c',
  'ghs-write.c',
  'iges-file.c',
  'iges-write.c',
  'loft-book.c',
  'step-file.c',
  'step-write.c',
  'stl-write.c',
  'writers.c',
  'xlsx-write.c',
)
export_needs = [edit_dep, import_dep, mesh_dep, plates_dep,
  dependency('xlsxwriter', include_type: 'system')]
export_dep = declare_dependency(
  link_with: static_library('export', export_sources, dependencies: export_needs),
  dependencies: export_needs,
)
