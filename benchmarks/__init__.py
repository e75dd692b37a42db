"""Speed, memory and accuracy measurements. docs/accuracy.md and docs/speed.md give the results."""
