"""The phrasebook: its schema, templates and matcher."""
