version: 1

sources:
  talk: {confirmed: true, title: {ru: Регламент переговоров, en: Talk regulation}}
  shunting: {confirmed: true, title: {ru: Организация маневровой работы, en: Shunting work}}
  entry: {confirmed: true, title: {ru: Приём поезда при запрещающем показании, en: Reception at a prohibiting signal}}
  signals: {confirmed: true, title: {ru: Инструкция по сигнализации, en: Signalling instruction}}
  station: {confirmed: false, title: {ru: Формы переговоров ДСП и при манёврах, en: Station and shunting forms}}
  securing: {confirmed: false, title: {ru: Формы переговоров при закреплении, en: Securing forms}}
  talk-2022: {confirmed: true, title: {ru: "ИДП 2022 года, приложение 20", en: "Train operation instruction of 2022, appendix 20"}}
  2580r: {confirmed: false, title: {ru: Распоряжение 2580р, en: Order 2580r}}
  classifier: {confirmed: false, title: {ru: Классификатор нарушений, en: Violation classifier}}

# `wait` is the number of seconds after which a reply counts as missing.
kinds:
  cab: {call: no, confirmation: no, word-for-word: yes, unanswered: no-readback, wait: 5}
  call: {call: no, confirmation: no, word-for-word: no, unanswered: no-call, wait: 20}
  radio: {call: yes, confirmation: yes, word-for-word: no, unanswered: no-readback, wait: 15}
  emergency: {call: no, confirmation: no, word-for-word: yes, unanswered: no-acknowledgement, wait: 20}
  alert: {call: no, confirmation: no, word-for-word: no, unanswered: no-readback, wait: 20}
  question: {call: no, confirmation: no, word-for-word: no, unanswered: no-answer, wait: 20}
  shunting: {call: no, confirmation: no, word-for-word: no, unanswered: no-readback, wait: 8}
  permission: {call: no, confirmation: yes, word-for-word: no, unanswered: no-readback, wait: 12}
  securing: {call: no, confirmation: yes, word-for-word: no, unanswered: no-readback, wait: 12}
  securing-report: {call: no, confirmation: no, word-for-word: no, unanswered: no-readback, wait: 12}

limits:
  # Speeds, in km/h.
  at-danger: {public: 20, non-public: 15}
  yellow-flag: {public: 25, non-public: 15}
  past-red: 20
  after-red: 40
  coupling: 3
  hot-box: 20
  no-cab-signals: 100
  no-cab-signals-freight: 70
  no-cab-signals-yellow: 40
  shunting-light: 60
  shunting-hauling: 40
  shunting-propelling: 25
  shunting-people: 15
  shunting-pushing: 5
  # From this speed up, the driver must be told that the track is clear.
  shunting-needs-clear: 25
  # The marking of practice: the points that a finding of each degree takes from its step.
  cost-degree-1: 25
  cost-degree-2: 50
  cost-degree-3: 100
  cost-degree-4: 100
  pass-mark: 85
  failing-degree: 3
  most-unclear-percent: 34
  # Seconds in which a situation sent by a simulator must be called out.
  callout-within: 20

# The speed limit for what a message means, whatever its form. The lowest that applies holds.
speed-cases:
  before-red: {means: "red|closed #distance -shunting-signal", limit: past-red, in: cab, source: "talk табл. 1, строка 15"}
  past-red:
    means:
      - closed block pass -next-signal
      - closed vigilance-sound -next-signal
      - closed|dark block stop после|дальше|далее -open -next-signal
    limit: past-red
    in: [cab, radio]
    source: talk табл. 1, строка 16
  told-past-red: {means: closed block pass -cab -open, limit: past-red, in: radio, source: "talk табл. 1, строка 16"}
  after-red: {means: next-signal closed|vigilance-sound, limit: after-red, in: cab, source: "talk табл. 1, строка 17"}
  sudden-white: {means: cab white, limit: after-red, in: cab, source: "talk табл. 1, строка 18"}
  at-danger:
    means:
      - white-flashing
      - closed entry|exit|route allowed|authority.order|written -open
      - запрещающий entry|exit|route pass -open
      - при closed entry|exit|route depart -open
    limit: at-danger
    in: [cab, radio]
    source: entry п. 55
  hot-box: {means: alarm-1, limit: hot-box, source: 2580r п. 11.1}
  no-cab-signals: {means: safety-device faulty|off, limit: no-cab-signals, source: 2580r п. 22.1}
  no-cab-signals-freight: {means: safety-device faulty|off freight, limit: no-cab-signals-freight, source: 2580r п. 22.1}
  no-cab-signals-yellow: {means: safety-device faulty|off yellow|two-yellow, limit: no-cab-signals-yellow, source: 2580r п. 22.1}
  yellow-flag: {means: yellow flag -restriction, limit: yellow-flag, source: signals п. 59}
  coupling:
    means: [couple approach|back|forward|move, approach wagon|any-train -people, tippler]
    limit: coupling
    in: [cab, park]
    source: shunting скорости при манёврах
  shunting: {means: "#speed", limit: shunting-light, in: park, source: shunting скорости при манёврах}
  hauling:
    means: [hauling -train-brake, тянуть|вытягивать wagon|any-train -train-brake]
    limit: shunting-hauling
    in: park
    source: shunting скорости при манёврах
  propelling:
    means: [back|cars-first -light-engine, fire-train|breakdown-train]
    limit: shunting-propelling
    in: park
    source: shunting скорости при манёврах
  with-people: {means: with-people|oversize|out-of-gauge|traveller, limit: shunting-people, in: park, source: shunting скорости при манёврах}
  pushing: {means: pushing, limit: shunting-pushing, in: park, source: shunting скорости при манёврах}

rules:
  missing-attention:
    degree: 2
    source: talk п. 4
    title: {ru: "Нет «Внимание, все!»", en: No attention call}
    message:
      ru: Экстренное сообщение не начато словами «{expected}».
      en: The emergency message does not begin with «{expected}».
  missing-element:
    degree: 1
    source: talk п. 1-14
    title: {ru: Пропущена обязательная часть, en: A mandatory part is missing}
    message: {ru: "Не сказано: «{expected}».", en: "Not said: «{expected}»."}
  wrong-wording:
    degree: 1
    source: talk п. 1-14
    title: {ru: Не по форме, en: Wrong wording}
    message: {ru: "Сказано «{heard}», по форме — «{expected}».", en: "Said «{heard}»; the form is «{expected}»."}
  no-call:
    degree: 1
    source: talk п. 1
    title: {ru: Нет вызова и ответа, en: No call and answer}
    message:
      ru: Перед сообщением по поездной радиосвязи не было вызова и ответа.
      en: No call and answer came before this train-radio message.
  no-readback:
    degree: 2
    source: talk п. 14
    title: {ru: Нет повторения, en: No read-back}
    message: {ru: "Не повторено: «{expected}».", en: "Not repeated: «{expected}»."}
  readback-mismatch:
    degree: 2
    source: talk п. 14
    title: {ru: Повторено неверно, en: Read-back differs}
    message: {ru: "Повторено «{heard}» вместо «{expected}».", en: "Repeated «{heard}» instead of «{expected}»."}
  wrong-party:
    degree: 2
    source: talk п. 1
    title: {ru: Ответил не тот, en: The wrong party replies}
    message: {ru: "Обращались к «{expected}», а ответ дан от имени «{heard}».", en: "«{expected}» was addressed, but the reply is from «{heard}»."}
  no-answer:
    degree: 1
    source: talk п. 1
    title: {ru: Вопрос без ответа, en: No answer}
    message: {ru: На вопрос никто не ответил., en: Nobody answered the question.}
  no-confirmation:
    degree: 2
    source: entry п. 57
    title: {ru: Нет подтверждения, en: No confirmation}
    message: {ru: "Повторение не подтверждено словом «{expected}».", en: "The read-back got no «{expected}»."}
  no-acknowledgement:
    degree: 2
    source: talk п. 5, 9
    title: {ru: Сообщение не принято, en: No acknowledgement}
    message: {ru: Никто не подтвердил приём экстренного сообщения., en: Nobody acknowledged the emergency message.}
  limit-exceeded:
    degree: 3
    source: talk табл. 1
    title: {ru: Скорость выше допустимой, en: Speed above the limit}
    message: {ru: "Названо {heard} км/ч при допустимых {expected}.", en: "Stated {heard} km/h where the limit is {expected}."}
  informal-word:
    degree: 1
    source: classifier
    title: {ru: Неслужебное слово, en: Informal word}
    message: {ru: "«{heard}» в служебных переговорах.", en: "«{heard}» in service talk."}
  no-signal:
    degree: 2
    source: signals п. 92
    title: {ru: Нет ответного свистка, en: No answering whistle}
    message: {ru: "Локомотив не подал сигнал {expected}.", en: "The locomotive did not sound {expected}."}
  signal-mismatch:
    degree: 2
    source: signals п. 92
    title: {ru: Неверный свисток, en: Wrong whistle}
    message: {ru: "Локомотив подал {heard} вместо {expected}.", en: "The locomotive sounded {heard} instead of {expected}."}
  uncoupled-unsecured:
    degree: 3
    source: shunting закрепление, п. 1б, 2б
    title: {ru: Отцепка до закрепления, en: Uncoupling before securing}
    message:
      ru: Отцепка разрешена без доклада о закреплении с числом башмаков и стороной.
      en: Uncoupling was permitted with no report of securing that gives the number of shoes and their side.
  unsecured-uncoupled:
    degree: 3
    source: shunting закрепление, п. 1д
    title: {ru: Снятие башмаков до прицепки, en: Shoes removed before coupling}
    message:
      ru: Указание снять башмаки дано без доклада машиниста о прицепке.
      en: The order to remove the shoes came with no driver's report of coupling.
  report-mismatch:
    degree: 3
    source: shunting закрепление, п. 1б
    title: {ru: Доклад расходится с указанием, en: Report differs from the order}
    message: {ru: "Доложено «{heard}», а в указании было «{expected}».", en: "Reported «{heard}», but the order said «{expected}»."}
  track-not-clear:
    degree: 2
    source: shunting скорости при манёврах
    title: {ru: Не сказано о свободности пути, en: Track not said to be clear}
    message:
      ru: Скорость {heard} км/ч названа без сообщения, что путь свободен.
      en: A speed of {heard} km/h was given with no word that the track is clear.
  move-at-danger:
    degree: 3
    source: signals п. 88-90
    title: {ru: Движение на запрещающий, en: Move past a prohibiting signal}
    message:
      ru: Команда на движение при показании «{heard}» без разрешения дежурного.
      en: A command to move at «{heard}» with no permission from the station officer.
  aspect-conflict:
    degree: 2
    source: signals п. 88, 89
    title: {ru: Команда расходится с показанием, en: Command and aspect disagree}
    message: {ru: "Названо «{heard}», а этой команде отвечает «{expected}».", en: "Stated «{heard}», but this command needs «{expected}»."}
  explosives-named:
    degree: 1
    source: shunting вагоны с ВМ
    title: {ru: ВМ по парковой связи, en: Explosives named on the loudspeaker}
    message:
      ru: "«{heard}» по парковой связи: допустимо, только если другой связи нет."
      en: "«{heard}» on the park loudspeaker: allowed only when there is no other channel."
  missed-callout:
    degree: 2
    source: talk п. 14
    title: {ru: Доклад не сделан, en: Call-out not made}
    message: {ru: "Обстановка требовала: «{expected}».", en: "The situation required «{expected}»."}
  wrong-value:
    degree: 3
    source: talk п. 14
    title: {ru: Не соответствует обстановке, en: Not what the situation shows}
    message: {ru: "Названо «{heard}», а на деле — «{expected}».", en: "Said «{heard}», but the truth is «{expected}»."}
  mistimed-callout:
    degree: 1
    source: talk п. 14
    title: {ru: Доклад не вовремя, en: Call-out at the wrong time}
    message: {ru: "Сказано в {heard}, а нужно в {expected}.", en: "Said at {heard}; due at {expected}."}
  out-of-order:
    degree: 1
    source: talk п. 14
    title: {ru: Доклад не по порядку, en: Call-out out of order}
    message: {ru: "Это нужно было сказать раньше, чем «{expected}».", en: "This was due before «{expected}»."}
  not-heard:
    degree: 1
    source: talk п. 1-14
    title: {ru: Не удалось расслышать, en: Could not be heard}
    message: {ru: "Прослушайте это место: должно быть «{expected}».", en: "Listen to this place: it should be «{expected}»."}
  unintelligible:
    degree: 1
    source: ""
    title: {ru: Неразборчивая передача, en: Unintelligible transmission}
    message: {ru: Эту передачу не удалось разобрать. Прослушайте её., en: This transmission could not be made out. Listen to it.}
  audio-lost:
    degree: 1
    source: ""
    title: {ru: Звук потерян, en: Audio lost}
    message: {ru: "Запись повреждена или обрывается в {heard}.", en: "The recording is damaged or breaks off at {heard}."}
