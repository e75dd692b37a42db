version: 1
title: {ru: Вынужденная остановка, en: A forced stop}
situations:
  - form: emergency-stop
    values: {train: 2318, km: 64, picket: 2, parity: even, stretch: Ключи - Липки, cause: неисправности электровоза}
  - form: emergency-helper
    values: {train: 2318, km: 64, picket: 2, stretch: Ключи - Липки, section: Б, series: ВЛ80, loco: 318,
      cause: пробоя изоляции, time: "6:15"}
