version: 1
title: {ru: Манёвры с заездом на вагоны, en: Shunting onto cars}
situations:
  - form: shunt-forward
    values: {beyond: М22, signal: Н5, aspect: white}
  - form: shunt-back
    values: {track: 12, signal: М22, aspect: white, side: right}
  - form: shunt-distance
    values: {cars: 10}
  - form: shunt-slow
    values: {cars: 5}
  - signal: stop
