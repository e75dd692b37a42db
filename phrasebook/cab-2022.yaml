version: 1

# The 2022 instruction fixes the words of a few call-outs, and for the rest only what must be said.
forms:
  route-set:
    title: {ru: Маршрут по некодированным путям, en: Route over uncoded tracks}
    source: talk-2022 переговоры в кабине
    kind: cab
    roles: [assistant, driver]
    edition: 2022
    means: route-set set-right|ready -aspect -openness -authority
    message:
      - маршрут приготовлен правильно
      - с {from-track:первого} пути
      - на {track:первый} путь
    reply:
      - {say: "вижу,", fault: wrong-wording}
      - маршрут приготовлен правильно
    good:
      - Маршрут приготовлен правильно с 1 пути на 5 путь / Вижу, маршрут приготовлен правильно
    bad:
      missing-element: Маршрут приготовлен правильно на 5 путь / Вижу, маршрут приготовлен правильно
      readback-mismatch: Маршрут приготовлен правильно с 1 пути на 5 путь / Вижу, маршрут приготовлен правильно на 3 путь

  exit-signal:
    title: {ru: Показание выходного светофора, en: Exit signal passed}
    source: talk-2022 переговоры в кабине
    kind: cab
    roles: [assistant, driver]
    edition: 2022
    values: {light: [exit, route]}
    means: "exit|route светофор aspect -repeater -authority -#speed"
    message:
      - "{light} светофор"
      - с {track:первого} пути
      - "{aspect}"
    reply:
      - {say: "вижу,", fault: wrong-wording}
      - "{light}"
      - с {track:первого} пути
      - "{aspect}"
    good:
      - Выходной светофор с 3 пути зелёный / Вижу, выходной с 3 пути зелёный
    bad:
      readback-mismatch: Маршрутный светофор с 3 пути жёлтый / Вижу, маршрутный с 3 пути зелёный

  exit-signal-speed:
    title: {ru: Выходной светофор и скорость, en: Exit signal and speed}
    source: talk-2022 переговоры в кабине
    kind: cab
    roles: [assistant, driver]
    edition: 2022
    values: {light: [exit, route]}
    means: "exit|route aspect #speed -repeater -authority -crossover"
    message:
      - "{light} (светофор|)"
      - с {track:первого} пути
      - "{aspect},"
      - <speed>
    reply:
      - {optional: "вижу,", shown: yes}
      - repeat
    good:
      - Выходной светофор с 1 пути зелёный, скорость 70 км/ч / Вижу, выходной с 1 пути зелёный, скорость 70
    bad:
      missing-element: Выходной светофор с 1 пути зелёный, скорость 70 км/ч / Вижу, выходной с 1 пути зелёный

  yellow-pressure:
    title: {ru: Жёлтый огонь и давление в магистрали, en: Yellow signal and brake-pipe pressure}
    source: talk-2022 переговоры в кабине
    kind: cab
    roles: [assistant, driver]
    edition: 2022
    word-for-word: no
    values: {aspect: [yellow, two-yellow]}
    means:
      - "yellow|two-yellow #pressure -board -flag -cab -readiness-minute"
      - "yellow|two-yellow @2022 -board -flag -cab -readiness-minute"
    message:
      - {say: "{light}", means: signal-kind}
      - "{aspect},"
      - <speed>,
      - {say: "давление в тормозной магистрали {pressure} (атмосфер|)", means: "#pressure"}
    reply:
      - facts
    good:
      - Проходной жёлтый, скорость 60, давление в тормозной магистрали 5 / Вижу, проходной жёлтый, скорость 60, давление 5
    bad:
      readback-mismatch: Проходной жёлтый, скорость 60, давление в тормозной магистрали 5 / Вижу, проходной жёлтый, скорость 60, давление 4

  readiness-minute:
    title: {ru: Минута готовности, en: Readiness minute}
    source: talk-2022 «Минута готовности»
    kind: cab
    roles: [assistant, driver]
    word-for-word: no
    checklist: yes
    means: readiness-minute -door
    due: "aspect|openness|#speed"
    message:
      - {key: Минута готовности., means: readiness-minute, repeat: no}
      - {say: "Приборы безопасности включены.", means: safety-device, repeat: no}
      - {say: "Радиостанция включена.", means: radio, repeat: no}
      - {say: "Плотность тормозной магистрали {tightness} секунд.", means: tightness|brake-test, repeat: no}
      - {say: "Целостность тормозной магистрали проверена.", means: continuity, repeat: no}
      - {say: "Давление в тормозной магистрали {pressure} атмосфер.", means: "air-pressure|#pressure", repeat: no}
      - {say: "выходной {aspect},", means: exit|route|block|lineside aspect|openness}
      - {say: "на локомотивном {track-aspect}.", means: cab}
      - {say: <speed>, means: "#speed"}
    reply:
      - facts
    good:
      - Минута готовности. Приборы безопасности и радиостанция включены, плотность 140 секунд, целостность проверена, давление в тормозной 5 / Принято / Выходной зелёный, на локомотивном зелёный, скорость 40 / Вижу зелёный выходной, на локомотивном зелёный, скорость 40
    bad:
      missing-element: Минута готовности. Приборы безопасности и радиостанция включены, плотность 140 секунд, давление в тормозной 5 / Принято / Выходной зелёный, на локомотивном зелёный, скорость 40 / Вижу зелёный выходной, на локомотивном зелёный, скорость 40

  readiness-first-station:
    title: {ru: Минута готовности на начальной станции, en: Readiness minute at the first station}
    source: talk-2022 «Минута готовности»
    kind: cab
    roles: [assistant, driver]
    word-for-word: no
    checklist: yes
    # Any three of the four items that only the first station has.
    means:
      - readiness-minute документ|warning-form hand-brake brake-certificate|consist-list
      - readiness-minute документ|warning-form|hand-brake brake-certificate consist-list
    due: "aspect|openness|#speed"
    message:
      - {key: Минута готовности., means: readiness-minute, repeat: no}
      - {say: "Поездные документы и бланк предупреждений в наличии.", means: документ|warning-form, repeat: no}
      - {say: "Приборы безопасности включены.", means: safety-device, repeat: no}
      - {say: "Радиостанция включена.", means: radio, repeat: no}
      - {say: "Стояночный тормоз отпущен.", means: hand-brake, repeat: no}
      - {say: "Справка о тормозах есть.", means: brake-certificate, repeat: no}
      - {say: "Номер хвостового вагона сверен с натурным листом.", means: consist-list|tail, repeat: no}
      - {say: "Тормоза опробованы.", means: brake-test, repeat: no}
      - {say: "Давление в тормозной магистрали {pressure},", means: "air-pressure|#pressure", repeat: no}
      - {say: "в напорной {feed-pressure}.", means: feed-pipe, repeat: no}
      - {say: "Целостность тормозной магистрали проверена.", means: continuity, repeat: no}
      - {say: "выходной {aspect},", means: exit|route|lineside aspect|openness}
      - {say: "на локомотивном {track-aspect}.", means: cab}
      - {say: <speed>., means: "#speed"}
      - {say: "Сигналов остановки нет", means: stop-signal, repeat: no}
    reply:
      - facts
    good:
      - Минута готовности. Документы на месте, приборы безопасности и радиостанция включены, стояночный тормоз отпущен, справка есть, хвостовой вагон сверен с натурным листом, тормоза опробованы, давление в тормозной 5, в напорной 8, целостность проверена / Принято / Выходной зелёный, на локомотивном зелёный, скорость 40, сигналов остановки нет / Вижу зелёный выходной, на локомотивном зелёный, скорость 40
    bad:
      missing-element: Минута готовности. Документы на месте, приборы безопасности и радиостанция включены, справка есть, хвостовой вагон сверен с натурным листом, тормоза опробованы, давление в тормозной 5, в напорной 8, целостность проверена / Принято / Выходной зелёный, на локомотивном зелёный, скорость 40, сигналов остановки нет / Вижу зелёный выходной, на локомотивном зелёный, скорость 40

  readiness-multiple-unit:
    title: {ru: Минута готовности в электропоезде, en: Readiness minute in a multiple unit}
    source: talk-2022 «Минута готовности»
    kind: cab
    roles: [assistant, driver]
    word-for-word: no
    checklist: yes
    means: readiness-minute door
    due: "aspect|openness|#speed"
    message:
      - {key: Минута готовности., means: readiness-minute, repeat: no}
      - {say: "выходной {aspect},", means: exit|route|block|lineside aspect|openness}
      - {say: двери закрыты, means: door}
    reply:
      - facts
    good:
      - Минута готовности. Выходной зелёный, двери закрыты / Вижу зелёный выходной, двери закрыты
    bad:
      missing-element: Минута готовности. Двери закрыты / Двери закрыты

  free-cab:
    title: {ru: Доклад в кабине, en: A report in the cab}
    source: talk п. 14
    kind: cab
    roles: [assistant, driver]
    fallback: yes
    word-for-word: no
    message: []
    reply:
      - facts
    good:
      - Впереди знак «Опустить токоприёмник» / Вижу знак, токоприёмник опускаю
    bad:
      readback-mismatch: Впереди знак «Опустить токоприёмник» / Вижу знак, токоприёмник поднимаю
      wrong-wording: Там вроде зелёный на предвходном / Вижу зелёный на предвходном
