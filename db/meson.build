db_sources = files(
  'charts.c',
  'history.c',
  'hull-rows.c',
  'project.c',
  'record.c',
  'scans.c',
  'schema.c',
  'sql.c',
  'versions.c',
)
sqlite = dependency('sqlite3', version: '>= 3.37', include_type: 'system')
db_needs = [tracing_dep, data_dep, sqlite]
db_dep = declare_dependency(
  link_with: static_library('db', db_sources, dependencies: db_needs),
  dependencies: db_needs,
)
