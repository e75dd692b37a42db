"""Exchanges, and one module for each family of findings."""
