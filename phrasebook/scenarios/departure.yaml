version: 1
title: {ru: Отправление со станции, en: Departure}
situations:
  - form: cab-03
    values: {track: 4, aspect: two-yellow, speed: 40}
  - form: cab-20
  - form: cab-06
    values: {speed: 80}
  - form: cab-13
    values: {km: 17, speed: 50}
  - form: cab-08
    values: {distance: 240, norm: 350}
