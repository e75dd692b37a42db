version: 1

forms:
  emergency-brakes:
    title: {ru: Отказ тормозов, en: Brake failure}
    source: talk п. 5
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: [attention-all|vigilance any-brake faulty -motion.stop, "any-brake faulty -motion.stop -@called", attention-all нет тормозов]
    message:
      - {say: "Внимание, все!", first: yes, fault: missing-attention}
      - "(я,|) машинист {name}"
      - <train>,
      - "(следуя|следую|) по перегону {stretch}"
      - "(по|на|) {km:первому} километру,"
      - key: (вышли из строя тормоза|тормоза вышли из строя).
        not: (отказали тормоза|тормоза отказали|отказ тормозов|тормоза не работают|нет тормозов)
      - Примите меры
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Внимание, все! Машинист Лапин поезда № 2318, следуя по перегону Ключи - Липки по 64 километру, вышли из строя тормоза. Примите меры / Понятно, сообщение принял. ДСП Ершова
    bad:
      missing-attention: Машинист Лапин поезда № 2318, следуя по перегону Ключи - Липки по 64 километру, вышли из строя тормоза. Примите меры / Понятно, сообщение принял. ДСП Ершова
      no-acknowledgement: Внимание, все! Машинист Лапин поезда № 2318, следуя по перегону Ключи - Липки по 64 километру, вышли из строя тормоза. Примите меры
      wrong-wording: Внимание, все! Машинист Лапин поезда № 2318, следуя по перегону Ключи - Липки по 64 километру, отказали тормоза. Примите меры / Понятно, сообщение принял. ДСП Ершова

  emergency-pressure:
    title: {ru: Падение давления в магистрали, en: Brake-pipe pressure drop}
    source: talk п. 7
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: [attention-all|vigilance falling air-pressure|air-main, "motion.stop falling air-pressure|air-main -@called"]
    message:
      - {say: "Внимание, все!", first: yes, fault: missing-attention}
      - "(я,|) машинист {name}"
      - <train>,
      - остановился
      - key: по падению давления
      - в тормозной магистрали
      - "(на|) {km:первом} километре"
      - optional: <picket>
      - {say: "{parity} пути", means: [parity, track-kind.main, "#track", однопутный]}
      - перегона {stretch},
      - сведений о нарушении габарита
      - не имею.
      - Будьте бдительны!
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Внимание, все! Я, машинист Лапин поезда № 2318, остановился по падению давления в тормозной магистрали на 64 километре нечётного пути перегона Ключи - Липки, сведений о нарушении габарита не имею. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова
    bad:
      missing-element: Внимание, все! Я, машинист Лапин поезда № 2318, остановился по падению давления в тормозной магистрали на 64 километре перегона Ключи - Липки, сведений о нарушении габарита не имею. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова

  emergency-derailment:
    title: {ru: Сход подвижного состава, en: Derailment}
    source: talk п. 8
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: [attention-all|vigilance derailment, "derailment -@called"]
    message:
      - {say: "Внимание, все!", first: yes, fault: missing-attention}
      - "(я,|) машинист {name}"
      - <train>,
      - "(на|) {km:первом} километре,"
      - ({picket:первом} пикете|пикет {picket})
      - {say: "{parity} пути", means: [parity, track-kind.main, "#track", однопутный]}
      - перегона {stretch}
      - any-key: нарушен габарит
      - any-key: вследствие схода подвижного состава.
      - Будьте бдительны!
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Внимание, все! Я, машинист Лапин поезда № 2318. На 64 километре, 2 пикете чётного пути перегона Ключи - Липки нарушен габарит вследствие схода подвижного состава. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова
    bad:
      missing-element: Внимание, все! Я, машинист Лапин поезда № 2318. На 64 километре, 2 пикете чётного пути перегона Ключи - Липки вследствие схода подвижного состава. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова

  emergency-stop:
    title: {ru: Вынужденная остановка, en: Forced stop}
    source: talk п. 10
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: ["attention-all|vigilance остановиться|встать|стоять|застрять reason #km|stretch", "attention-all|vigilance остановиться|встать #km|stretch -danger -obstacle -trouble", "остановиться|встать #km|stretch -@called -aspect -openness"]
    message:
      - {say: "Внимание, все!", first: yes, fault: missing-attention}
      - "(я,|) машинист {name}"
      - <train>,
      - key: остановился
      - "(на|) {km:первом} километре,"
      - ({picket:первом} пикете|пикет {picket})
      - {say: "{parity} пути", means: [parity, track-kind.main, "#track", однопутный]}
      - перегона {stretch}
      - {say: "(вследствие|из-за|по причине) {cause}.", means: reason|trouble|faulty|obstacle|tripping|absent}
      - Будьте бдительны!
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Внимание, все! Я, машинист Лапин поезда № 2318, остановился на 64 километре, 2 пикете чётного пути перегона Ключи - Липки вследствие обрыва провода. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова
    bad:
      missing-attention: Я, машинист Лапин поезда № 2318, остановился на 64 километре, 2 пикете чётного пути перегона Ключи - Липки вследствие обрыва провода. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова
      missing-element: Внимание, все! Я, машинист Лапин поезда № 2318, остановился на 64 километре, 2 пикете чётного пути перегона Ключи - Липки. Будьте бдительны! / Понятно, сообщение принял. ДСП Ершова

  emergency-helper:
    title: {ru: Требование вспомогательного локомотива, en: Request for a helper locomotive}
    source: talk п. 11
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: [helper request|summon -ban -@command, helper нужный -@called, "helper нужный #km", summon|request faulty engine stretch -@called]
    message:
      - optional: Внимание, все!
      - "(я,|) машинист {name}"
      - <train>,
      - "(на|) {km:первом} километре,"
      - ({picket:первом} пикете|пикет {picket})
      - перегона {stretch},
      - key: (требую|прошу|требуется) вспомогательный локомотив
      - по причине неисправности
      - (локомотива|тепловоза|электровоза|электропоезда|дизель-поезда|моторвагонного|самоходного) [подвижного состава]
      # Many locomotives are of one unit.
      - {optional: "секции {section}", shown: yes}
      - серии {series}
      - № {loco}
      - из-за {cause}.
      - время {time}
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Я, машинист Лапин поезда № 2318 на 64 километре, 2 пикете перегона Ключи - Липки, требую вспомогательный локомотив по причине неисправности электровоза секции Б серии ВЛ80 № 318 из-за пробоя изоляции. Время 6 часов 15 минут / Понятно, сообщение принял. ДСП Ершова
    bad:
      missing-element: Я, машинист Лапин поезда № 2318 на 64 километре, 2 пикете перегона Ключи - Липки, требую вспомогательный локомотив по причине неисправности электровоза секции Б серии ВЛ80 № 318 из-за пробоя изоляции / Понятно, сообщение принял. ДСП Ершова

  emergency-other:
    title: {ru: Другое экстренное сообщение, en: Another emergency message}
    source: talk п. 4
    kind: emergency
    roles: [driver, station]
    degree: 2
    means: [attention-all, vigilance, "danger|out-of-gauge -@called"]
    message:
      - {say: "Внимание, все!", first: yes, fault: missing-attention}
      - "(я,|) машинист {name}"
      - {say: "<train>,", means: "#train|post.station|post.dispatcher|post.shunter|post.worker|post.inspector|post.chief"}
      - {say: "{danger}", means: "trouble|obstacle|hazard|clearance|condition|motion|people|stock|track|place"}
    reply:
      - key: (<understood>|слышу|услышал),
      - optional: машинист (поезда|) (№|) {train}
      - optional: сообщение (принял|приняла|принято)
      - optional: <station-sign>
    good:
      - Внимание, все! Я, машинист Лапин поезда № 2318, пожар в третьем вагоне / Понятно, сообщение принял. ДСП Ершова
    bad:
      no-acknowledgement: Внимание, все! Я, машинист Лапин поезда № 2318, пожар в третьем вагоне

  detector-stop:
    title: {ru: Срабатывание УКСПС, en: Derailment detector tripped}
    source: 2580r п. 12.1
    kind: alert
    roles: [station, driver]
    degree: 3
    means: ["derailment-detector motion.stop attention -wrong-way", "derailment-detector motion.stop @command -@called -wrong-way -#speed"]
    message:
      - {say: "Внимание!", repeat: no}
      - {say: "машинист <train>!", repeat: no}
      - Вашим поездом вызвано срабатывание УКСПС!
      - Немедленно остановитесь!
      - {say: "<station-sign>", repeat: no}
    reply:
      - optional: <understood>
      - срабатывание УКСПС,
      - останавливаюсь.
      - <driver-sign>
    good:
      - Внимание! Машинист поезда № 2318! Вашим поездом вызвано срабатывание УКСПС! Немедленно остановитесь! ДСП станции Дубрава Ершова / Понятно, сработало УКСПС, останавливаюсь. Машинист Лапин
    bad:
      no-readback: Внимание! Машинист поезда № 2318! Вашим поездом вызвано срабатывание УКСПС! Немедленно остановитесь! ДСП станции Дубрава Ершова

  detector-stop-wrong-line:
    title: {ru: Срабатывание УКСПС на неправильном пути, en: Derailment detector tripped on the wrong line}
    source: 2580r п. 12.7
    kind: alert
    roles: [dispatcher, driver]
    degree: 3
    means: derailment-detector motion.stop attention wrong-way
    message:
      - {say: "Внимание!", repeat: no}
      - {say: "машинист поезда, следующего по {main-track:первому} пути в неправильном направлении", repeat: no}
      - {say: "на перегоне {stretch},", repeat: no}
      - немедленно остановитесь!
      - Вашим поездом вызвано срабатывание УКСПС!
      - {optional: "<dispatcher-sign>", repeat: no}
    reply:
      - optional: <understood>
      - срабатывание УКСПС,
      - останавливаюсь.
      - <driver-sign>
    good:
      - Внимание! Машинист поезда, следующего по 2 пути в неправильном направлении на перегоне Ключи - Липки, немедленно остановитесь! Вашим поездом вызвано срабатывание УКСПС! ДНЦ Фомин / Понятно, срабатывание УКСПС, останавливаюсь. Машинист Лапин
    bad:
      readback-mismatch: Внимание! Машинист поезда, следующего по 2 пути в неправильном направлении на перегоне Ключи - Липки, немедленно остановитесь! Вашим поездом вызвано срабатывание УКСПС! ДНЦ Фомин / Понятно, срабатывание УКСПС, следую без остановки. Машинист Лапин
