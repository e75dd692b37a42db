"""The audit database and the batch runner."""
