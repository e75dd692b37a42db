"""Joins the layers: from a file or a stream of events to a report."""
