manual = custom_target('manual', input: 'make-manual.py', output: 'manual', depfile: 'manual.d',
  command: [find_program('python3'), '@INPUT@', find_program('cmark-gfm'),
    meson.project_source_root(), '@OUTPUT@', '@DEPFILE@'],
  install: true, install_dir: get_option('datadir') / 'batten')

# Where it is, from the folder of a built program and from that of an installed one.
manual_args = [
  '-DBT_BUILT_MANUAL="../resources/manual/manual"',
  '-DBT_INSTALLED_MANUAL="@0@"'.format('..' / get_option('datadir') / 'batten/manual'),
]
