version: 1
title: {ru: Приём при неисправном входном, en: Entry at a faulty signal}
situations:
  - form: cab-15
    values: {approach: 400, speed: 20}
  - form: entry-order
    values: {order: 11, time: "6:15", train: 2318, station: Дубрава, track: 4, light: entry, signal: Ч}
  - form: cab-27
    values: {station: Дубрава, from-track: 2, aspect: red, permit: order, track: 4, speed: 20}
