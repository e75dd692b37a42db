"""Finding files, and reading text and YAML as users save them."""
