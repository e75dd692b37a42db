"""Reads a turn into an act and claims, fits it to a form, and compares two turns."""
