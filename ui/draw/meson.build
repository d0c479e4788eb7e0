draw_sources = files(
  'chart-graph.c',
  'comb.c',
  'fairing-report.c',
  'graph.c',
  'hull-graphs.c',
  'lines-sheet.c',
  'page-tables.c',
  'pages.c',
  'pen.c',
  'place-marks.c',
  'plot.c',
  'power-graphs.c',
  'scene-marks.c',
  'scene-pick.c',
  'scene.c',
  'shade.c',
  'stability-graphs.c',
  'templates.c',
  'view.c',
)
draw_needs = [
  report_dep,
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]
draw_dep = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: draw_needs),
  dependencies: draw_needs,
)
