subdir('support')

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'CK_DEFAULT_TIMEOUT': '120',
  'GDK_BACKEND': 'x11',
  'GDK_DEBUG': 'gl-disable',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'none',
  'GSETTINGS_BACKEND': 'memory',
  'GIO_USE_VFS': 'local',
  'DBUS_SESSION_BUS_ADDRESS': 'disabled:',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'BT_SOURCE_DIR': meson.project_source_root(),
  'BT_BUILD_DIR': meson.project_build_root(),
})

# Each folder has a program for each topic: FOLDER/test-TOPIC.c.
suites = {
  'base': [['file', 'length'], []],
  'math': [['interpolate', 'spline', 'tensor'], [gsl]],
  'hull': [['points'], []],
  'surface': [['cuts', 'results'], []],
  'loft': [['ends', 'forms', 'profile', 'steadiness', 'surface'], []],
  'lines': [['overlay', 'shape'], []],
  'hydro': [['hydro', 'stability'], []],
  'edit': [['bodies', 'dinghy', 'edit', 'pull', 'scale', 'variation'], []],
  'start': [['start'], []],
  'fair': [['bodies', 'check', 'fair', 'places', 'rules', 'surface', 'slip-kinds'], []],
  'power': [['chart', 'power'], []],
  'plates': [['flatten', 'frames', 'nest', 'seams', 'shell'], []],
  'import': [['entered', 'girth', 'layouts', 'tables'], []],
  'tracing': [['boats', 'lines', 'snap'], []],
  'export': [['bodies', 'exports', 'step'], []],
  'db': [['durability', 'formats', 'project', 'scans'], []],
  'cli': [['commands'], [json]],
}
foreach folder, suite : suites
  foreach topic : suite[0]
    name = folder + '-' + topic
    program = executable(name, folder / 'test-' + topic + '.c',
      dependencies: [support_dep] + suite[1])
    test(name, program, env: test_env, suite: folder, depends: batten_exe, timeout: 300)
  endforeach
endforeach

# These are slow under the sanitizers, and mostly repeat what other tests run there. CI runs them
# only in the plain build, to keep within its time.
repeats = ['window-access', 'window-language', 'python-exports', 'python-manual']

# These run the real window, each on a display of its own. They are the longest, so they start first.
xvfb_run = find_program('xvfb-run', required: false)
display = 100
foreach topic : xvfb_run.found() ? ['access', 'desktop', 'fairing', 'language', 'lines', 'pages', 'parts', 'print', 'shaping', 'starts', 'tracing'] : []
  display += 20
  screen = topic == 'access' ? '1024x600' : '1366x768'
  program = executable('window-' + topic, 'window/driver.c', 'window/test-' + topic + '.c',
    topic in ['access', 'language'] ? 'window/tour.c' : [],
    link_args: topic == 'language' ? '-Wl,--wrap=pango_layout_set_text' : [],
    dependencies: [support_dep, ui_dep, dependency('gtk4-x11', include_type: 'system')])
  test('window-' + topic, xvfb_run,
    args: ['--server-num=@0@'.format(display), '--auto-servernum',
      '--server-args=-screen 0 @0@x24 -noreset'.format(screen), program],
    env: test_env, suite: ['window'] + (('window-' + topic) in repeats ? ['repeats'] : []),
    depends: [batten_exe, manual], timeout: 400, priority: 1)
endforeach

# Debian's own Python has the independent readers, and may not be the first on the path.
python = find_program('/usr/bin/python3', 'python3')
foreach topic : ['accuracy', 'cutting', 'ends', 'exports', 'ghs', 'install', 'layouts', 'manual', 'models',
    'reading', 'rules', 'shape', 'typed',
    'workbooks']
  test('python-' + topic, python, args: ['-B', files('python/test_' + topic + '.py')],
    env: test_env, suite: ['python'] + (('python-' + topic) in repeats ? ['repeats'] : []),
    depends: [batten_exe, batten_gtk_exe], timeout: 400, priority: topic == 'models' ? 1 : 0)
endforeach

subdir('fuzz')

# meson test --setup comma runs everything in a locale that writes 1,5.
add_test_setup('plain', is_default: true)
localedef = find_program('localedef', required: false)
if localedef.found() and import('fs').exists('/usr/share/i18n/locales/de_DE')
  custom_target('comma-locale', output: 'de_DE.UTF-8', build_by_default: true,
    command: [localedef, '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'])
  add_test_setup('comma',
    env: {'LOCPATH': meson.current_build_dir(), 'LC_ALL': 'de_DE.UTF-8', 'BT_DECIMAL_COMMA': '1'})
endif
