# Each program, and the helpers that it needs. test_unit.py runs them all.
unit_tests = {
  'awkward': ['awkward.c', 'orienteering_samples.c', 'thief_samples.c', 'tsptw_samples.c'],
  'evolution': ['path_samples.c'],
  'instance_cache': ['../../daemon/work/instance_cache.c'],
  'long_routes': ['path_samples.c'],
  'numbers': [],
  'orienteering': ['orienteering_samples.c'],
  'orienteering_changes': [],
  'orienteering_large': [],
  'relaxations': ['awkward.c', 'tsptw_samples.c'],
  'search': [],
  'side_rules': ['side_rule_oracle.c', 'side_rule_samples.c'],
  'stays': [],
  'thief': ['thief_samples.c'],
  'tsptw_moves': ['tsptw_samples.c'],
  'tsptw_search': ['tsptw_samples.c'],
}

foreach name, helpers : unit_tests
  program = executable(
    'test_' + name, 'test_' + name + '.c', helpers,
    link_args: test_link_args,
    dependencies: [api_dep, cmocka],
  )
  test(name, program, timeout: 600)
endforeach

# For the comparison in tests/api/test_opening_hours.py.
executable('open_minutes', 'open_minutes.c', link_args: test_link_args, dependencies: api_dep)
