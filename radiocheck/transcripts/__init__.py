"""Typed talk: plain lines and subtitles."""
