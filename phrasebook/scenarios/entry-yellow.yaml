version: 1
title: {ru: Приём на жёлтый входной, en: Entry on yellow}
situations:
  - form: cab-21
  - form: cab-22
  - form: cab-24
    values: {aspect: yellow, track: 2, speed: 60}
