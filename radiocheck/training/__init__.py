"""Scenarios, scores, drills and the live monitor."""
