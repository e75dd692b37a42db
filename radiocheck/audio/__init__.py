"""Decoding, devices, segmentation, tones and whistles."""
