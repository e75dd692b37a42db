version: 1
title: {ru: Закрепление состава и отцепка, en: Securing and uncoupling}
situations:
  - form: secure
    values: {track: 3, shoes: 4, end: even}
  - form: secured
    values: {track: 3, shoes: 4, end: even}
  - form: uncouple
    values: {track: 3}
