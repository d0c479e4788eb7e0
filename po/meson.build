i18n = import('i18n')
po_dir = meson.current_source_dir()

# Compiles and installs the catalogue of each language in LINGUAS.
i18n.gettext('batten')

# Where they are, from the folder of a built program and from that of an installed one.
catalogue_args = [
  '-DBT_BUILT_CATALOGUES="../po"',
  '-DBT_INSTALLED_CATALOGUES="@0@"'.format('..' / get_option('localedir')),
]
