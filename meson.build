project('batten', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=2'],
)

app_id = 'org.batten.Batten'

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
    '-Wwrite-strings', '-Wvla', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    '-fno-math-errno',
  ),
  '-D_POSIX_C_SOURCE=200809L',
  '-DBT_VERSION="@0@"'.format(meson.project_version()),
  '-DBT_APP_ID="@0@"'.format(app_id),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)
if get_option('b_sanitize').contains('undefined')
  # Without these, undefined behaviour is printed and the test still passes.
  add_project_arguments('-fno-sanitize-recover=all', '-fsanitize=float-cast-overflow',
    language: 'c')
endif

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# The loft spends its time in short loops, which GCC's -O2 leaves scalar.
vectorised = get_option('optimization') == '2' ? ['-O3'] : []

root_include = include_directories('.')
libm = cc.find_library('m')
glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
gio = dependency('gio-2.0', include_type: 'system')

# Each layer is a static library that links only to those before it.
subdir('po')
subdir('core/base')
subdir('resources')
subdir('resources/manual')
subdir('core/math')
subdir('core/hull')
subdir('core/surface')
subdir('core/loft')
subdir('core/lines')
subdir('core/mesh')
subdir('core/hydro')
subdir('core/edit')
subdir('core/start')
subdir('core/fair')
subdir('core/power')
subdir('core/plates')
subdir('core/import')
subdir('core/tracing')
subdir('core/export')
subdir('core/report')
subdir('db')
subdir('samples')
subdir('ui/draw')
subdir('ui')
subdir('app')
subdir('resources/desktop')

check = dependency('check', include_type: 'system', required: get_option('tests'))
gsl = dependency('gsl', include_type: 'system', required: get_option('tests'))
if check.found() and gsl.found()
  subdir('tests')
  subdir('bench')
endif
