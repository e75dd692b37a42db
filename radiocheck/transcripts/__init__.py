"""Typed talk: plain lines, tables, subtitles and documents."""
