"""The only place that asks the audio."""
