"""Tunes the recogniser to a channel and its talk. Only `network` and `trainer` need PyTorch."""
