version: 1
forms:
  bridge:
    title: {ru: Впереди мост, en: Bridge ahead}
    source: Приказ по депо
    kind: cab
    roles: [assistant, driver]
    limits: {speed: 40}
    message:
      - key: впереди мост,
      - <speed>
    reply:
      - {say: вижу, fault: wrong-wording}
      - "[впереди] мост,"
      - <speed>
    good:
      - Впереди мост, скорость 40 / Вижу мост, скорость 40
    bad:
      limit-exceeded: Впереди мост, скорость 60 / Вижу мост, скорость 60
