version: 1

# One confirmed fault of these fails a run, whatever the mean. A profile's `failing` replaces the list.
# A code stands for each of its findings; a slot for its value said wrongly or left out.
failing:
  - readback-mismatch
  - wrong-value
  - wrong-party
  - limit-exceeded
  - aspect-conflict
  - missed-callout
  - missing-attention
  - no-signal
  - signal-mismatch
  # Or it would be safer to keep quiet about a value than to risk it.
  - speed
  - aspect
  - track-aspect

# These fail a run in a safety step only. A profile's `failing` replaces them too.
failing-unless-routine: [no-readback, no-acknowledgement]

# Forms and kinds in which no value, state or permission can be got wrong. Every other step is a safety step.
routine: [cab-19, cab-20, call, chief-to-driver, driver-to-chief]
