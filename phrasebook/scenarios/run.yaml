version: 1
title: {ru: Следование по перегону, en: A run between stations}
situations:
  - form: cab-21
  - form: cab-22
  - form: cab-09
    values: {km: 128, picket: 5, speed: 25}
  - form: cab-10
    values: {speed: 25}
  - form: cab-11
  - form: cab-12
    values: {speed: 80}
  - form: cab-19
