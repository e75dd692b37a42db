version: 1
title: {ru: Отказ тормозов, en: Brake failure}
situations:
  - form: cab-13
    values: {km: 235, speed: 60}
  - form: emergency-brakes
    values: {train: 1605, stretch: Ольховка - Дубрава, km: 236}
