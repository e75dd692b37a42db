"""Sizes past which input is refused at once. docs/inputs.md lists them for users."""

LONGEST_RECORDING_HOURS = 48
MOST_CHANNELS = 256
LARGEST_TEXT_BYTES = 50_000_000
LONGEST_LINE = 5_000
LARGEST_YAML_BYTES = 1_000_000
DEEPEST_NESTING = 20
LARGEST_TEMPLATE = 2_000
"""Words and slots in a template, after its <rules> are expanded."""
LARGEST_UPLOAD_BYTES = 200_000_000
