version: 1
title: Приём на жёлтый
situations:
  - form: cab-24
    values: {aspect: yellow, track: 2, speed: 60}
    from: "0:10"
    until: "0:40"
  - signal: stop
    expect: whistle
    note: Составитель водит флагом по кругу
