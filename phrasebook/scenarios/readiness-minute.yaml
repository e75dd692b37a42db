version: 1
title: {ru: Минута готовности, en: The readiness minute}
situations:
  - form: readiness-minute
    values: {tightness: 140, pressure: 5, aspect: green, track-aspect: green, speed: 40}
