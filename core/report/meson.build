report_sources = files(
  'aligned-write.c',
  'bevel-tables.c',
  'chart-tables.c',
  'coordinate-tables.c',
  'develop-tables.c',
  'fair-tables.c',
  'hydro-tables.c',
  'nest-tables.c',
  'part-tables.c',
  'place-tables.c',
  'power-tables.c',
  'shape-tables.c',
  'stability-tables.c',
  'suspect-tables.c',
  'table.c',
  'tables-write.c',
  'terms.c',
)
report_needs = [export_dep, fair_dep]
report_dep = declare_dependency(
  link_with: static_library('report', report_sources, dependencies: report_needs),
  dependencies: report_needs,
)
