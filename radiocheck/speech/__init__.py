"""The model store, the recogniser and text scoring."""
