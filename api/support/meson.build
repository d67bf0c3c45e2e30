api_sources += files(
  'calendar.c',
  'csv_rows.c',
  'decode.c',
  'fields.c',
  'file.c',
  'form.c',
  'json_out.c',
  'names.c',
  'scanner.c',
  'text.c',
)
