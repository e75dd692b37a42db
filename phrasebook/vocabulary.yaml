version: 1

# Russian name, English name, then other labels that a transcript may use.
roles:
  assistant: [Помощник, Assistant, Помощник машиниста, ТЧМП, ПМ, Пом]
  driver: [Машинист, Driver, ТЧМ, Маш, Машинист поезда]
  station: [ДСП, Station, Дежурный, Дежурная, Дежурный по станции, Дежурная по станции, ДСПГ, ДСПП, Дежурный по горке]
  dispatcher: [ДНЦ, Dispatcher, Диспетчер, Поездной диспетчер, ДСЦ, Маневровый диспетчер]
  shunter: [Составитель, Shunter, Руководитель манёвров, Сигналист, Кондуктор]
  chief: [Начальник поезда, Train chief, ЛНП, Начальник, Механик-бригадир]
  inspector: [Осмотрщик, Inspector, Осмотрщик вагонов, Вагонник]
  informer: [Информатор, Informer, Речевой информатор, САУТ, КЛУБ, КЛУБ-У, БЛОК, ТСКБМ, КТСМ]

# Each spelling stands for the word on the left. The first is how it is said.
abbreviations:
  дсп: [дэ эс пэ, де эс пе, дээспэ, дэ эс пе, де эс пэ, д с п]
  днц: [дэ эн цэ, де эн це, дээнцэ, дэ эн це, де эн цэ, д н ц]
  алс: [а эл эс, а эль эс]
  вм: [вэ эм, ве эм]
  кмч: [километров в час, километра в час, километров час, км/ч, км/час, км в час]
  км: [километр, километре, километра, километру, километров, километром]
  пикет: [пикет, пк]
  м: [эм]
  н: [эн]
  ч: [че, чэ]

words:
  fillers: [э, ээ, эээ, эмм, мм, ммм, ну, так, вот, значит, это самое, как бы, короче]
  corrections: [отставить, виноват, виновата, поправка, поправляюсь, то есть, вернее, точнее, ой нет, ой]
  informal: [здравствуйте, здравствуй, здрасте, привет, приветствую, добрый день, добрый вечер, доброе утро,
    доброй ночи, спасибо, благодарю, пожалуйста, будьте добры, будь добр, хорошо, ладно, окей, извините, простите,
    до свидания, всего доброго, счастливо, счастливого пути, удачи]
  reply-openers: [вижу, выполняю, понятно]
  posts: [дсп, днц, дежурный, дежурная, диспетчер]
  driver: [машинист]
  signal-letters: [м, н, ч, д, г]
  # May be dropped where the value is said.
  units: [путь, пути, номер, светофор, светофора, вагонов]
  hours: [часов, час, часа, ч]
  minutes: [минут, минута, минуты, мин]
  # Never surnames.
  common: [вас, вам, вами, нас, нам, нами, это, там, тут, здесь, уже, ещё, что, как, где, когда, его, она, они, все,
    всем, для, при, без, или, нет, есть, надо, будет, будем, будете, пока, после, перед, через, тоже, очень, ага, угу]
  # Talk with several of these is service talk even when it follows no form.
  railway: [поезд, поездов, поездной, машинист, диспетчер, дежурный, станция, перегон, путь, светофор, сигнал, входной,
    выходной, маршрут, стрелка, скорость, пикет, км, вагон, вагонов, состав, локомотив, тепловоз, электровоз, башмак,
    переезд, приказ, указание, телефонограмма, скрещение, обгон, прибытие, отправление, стоянка, главный, боковой,
    радиосвязь]

# What a number in free talk stands for, from the words around it. The rules also look for the phrases named below.
phrases:
  understood: (понятно|понял|поняла|принял|приняла|принято|ясно)
  confirmation: (верно|правильно) [выполняйте]
  rejection: (неверно|не верно|неправильно|не правильно|повторите)
  audibility: (слышу|слышно|слышимость) [вас] хорошо
  explosives: (вм|взрывчатыми|взрывчатка|взрывчатые)
  command: (следуйте|следуете|отправляйтесь|остановитесь|заходите|проследуйте|проследовать|принимаю|разрешаю|приказ|
    пойдёте|идёте|поедете|постоите|снизьте|осаживайте|подтягивайтесь|подтяните)
  fact-train: (поезда|поезд|поезду|машинист) [№] {train}|{train} машинист
  fact-time: (в|время|до|с|к|прибытие|отправление) {time}
  fact-signal: "{signal}"
  fact-speed: (скорость|скоростью) [не более|не выше|до] {speed}|не (более|выше) {speed}|{speed} км/ч
  fact-km: "{km} км"
  fact-picket: пикет {picket}|{picket} пикет
  fact-order: (приказ|указание|телефонограмма) [№] {order}
  fact-track: "{track} (путь|главный|боковой)"
  fact-cars: "{cars} <cars>"
  fact-shoes: "{shoes} [тормозными] <shoes>"
  fact-state: "{state}"
  fact-aspect: "{aspect}"
  fact-parity: "{parity}"
  fact-side: "{side}"
  fact-clear: "{clear}"
  fact-halt: "{halt}"
  fact-way: "{way}"
  subject: "{light}"

  kmh: (км/ч|)
  metres: (м|метров|метра|метр|)
  cars: (вагонов|вагона|вагон)
  shoes: (башмаками|башмаков|башмака|башмак)
  at-most: не (более|выше|больше)
  speed: скорость [<at-most>] {speed} <kmh>
  speed-at-most: скорость <at-most> {speed:пяти} <kmh>
  km: "(на|) {km:первом} (км|)"
  picket: (пикет {picket}|{picket:первом} пикете)
  train: поезда (№|) {train}
  station-sign: (ДСП|ДНЦ|(дежурный|дежурная) [по станции [{station}]]|[поездной] диспетчер) {name}
  driver-sign: машинист [(поезда|) (№|) {train}] {name}
  shunter-sign: (составитель|сигналист|кондуктор|руководитель манёвров) {name}
  whereabouts: (на приближении|на подходе|следующего|следующий) к [станции] {station}|на перегоне {stretch}|
    у входного [светофора] [станции] {station}|на {track:первом} пути [станции {station}]|на станции {station}

slots:
  speed: {type: number, title: {ru: скорость, en: speed}, to: 400, examples: [15, 25, 40, 50, 60, 80]}
  track: {type: number, title: {ru: путь, en: track}, from: 1, to: 99, examples: [1, 2, 3, 4, 5, 6, 7, 8]}
  from-track: {type: number, title: {ru: с пути, en: from track}, from: 1, to: 99, examples: [1, 2, 3, 5]}
  main-track: {type: number, title: {ru: главный путь, en: main track}, from: 1, to: 9, examples: [1, 2]}
  km: {type: number, title: {ru: километр, en: kilometre}, from: 1, to: 9999, examples: [17, 64, 128, 235, 409, 1350]}
  picket: {type: number, title: {ru: пикет, en: picket}, from: 1, to: 10}
  train: {type: number, title: {ru: поезд, en: train}, from: 1, to: 99999, examples: [74, 1605, 2318, 3041, 6127]}
  loco: {type: number, title: {ru: локомотив, en: locomotive}, from: 1, to: 99999, examples: [318, 1207]}
  order: {type: number, title: {ru: номер приказа, en: order number}, from: 1, to: 9999, examples: [4, 11, 27, 52]}
  switch: {type: number, title: {ru: стрелка, en: points}, from: 1, to: 999, examples: [1, 7, 12]}
  distance: {type: number, title: {ru: тормозной путь, en: braking distance}, to: 3000, examples: [180, 240, 320]}
  norm: {type: number, title: {ru: норма, en: norm}, to: 3000, examples: [350, 400, 450]}
  near: {type: number, title: {ru: не ближе, en: no nearer than}, to: 99, examples: [5]}
  far: {type: number, title: {ru: не дальше, en: no further than}, to: 99, examples: [10]}
  approach: {type: number, title: {ru: расстояние до сигнала, en: distance to the signal}, to: 2000, examples: [400]}
  cars: {type: number, title: {ru: вагонов, en: cars}, from: 1, to: 200, examples: [5, 10, 15, 20]}
  shoes: {type: number, title: {ru: башмаков, en: shoes}, from: 1, to: 40, examples: [2, 3, 4, 6]}
  time: {type: time, title: {ru: время, en: time}, examples: ["6:15", "11:40", "19:25"]}
  signal: {type: signal, title: {ru: светофор, en: signal}, examples: [М8, М14, Н3, Ч4]}
  beyond: {type: signal, title: {ru: за светофор, en: beyond signal}, examples: [М12, М30]}
  until: {type: signal, title: {ru: до светофора, en: up to signal}, examples: [М18, М32]}
  name: {type: name, title: {ru: фамилия, en: surname}, examples: [Ершов, Лапин, Тихонов]}
  addressee: {type: name, title: {ru: кому, en: addressee}, examples: [Фомин, Гусев]}
  station: {type: place, title: {ru: станция, en: station}, examples: [Ольховка, Рябинино, Дубрава]}
  destination: {type: place, title: {ru: до станции, en: to station}, examples: [Ключи, Липки]}
  stretch: {type: place, title: {ru: перегон, en: section}, examples: [Ольховка - Дубрава, Ключи - Липки]}
  cause: {type: text, title: {ru: причина, en: cause}, examples: [неисправности компрессора, обрыва провода]}
  remark: {type: text, title: {ru: замечание, en: remark}, examples: [искрение под пятым вагоном]}
  section: {type: text, title: {ru: секция, en: unit}, examples: [Б]}
  series: {type: text, title: {ru: серия, en: class}, examples: [ВЛ80]}
  aspect:
    type: choice
    title: {ru: показание, en: aspect}
    examples: [green, yellow, two-yellow]
    options:
      green: зелёный
      yellow: жёлтый
      two-yellow: два жёлтых
      two-yellow-flashing: два жёлтых верхний мигающий
      three-yellow: три жёлтых
      yellow-flashing: жёлтый мигающий|мигающий жёлтый
      green-flashing: зелёный мигающий|мигающий зелёный
      yellow-green: жёлтый (и|с) зелёный
      red: красный|запрещающий
      blue: синий
      white: белый|лунно-белый
      white-flashing: лунно-белый мигающий|белый мигающий|пригласительный
      dark: не горит|погасший|негорящий
  track-aspect:
    type: choice
    title: {ru: путевой светофор, en: lineside signal}
    examples: [green, yellow]
    options:
      green: зелёный
      yellow: жёлтый
      two-yellow: два жёлтых
      yellow-flashing: жёлтый мигающий
      green-flashing: зелёный мигающий
      red: красный|запрещающий
      white: лунно-белый
      dark: не горит|не виден
  light:
    type: choice
    title: {ru: вид светофора, en: kind of signal}
    options: {entry: входной, exit: выходной, route: маршрутный, block: проходной}
  permit:
    type: choice
    title: {ru: разрешение, en: authority}
    options: {order: "(приказ|указание) (на [его] проследование|)", written: "письменное разрешение [на [его] проследование]"}
  edge:
    type: choice
    title: {ru: знак, en: sign}
    options: {start: начало, end: конец}
  clear:
    type: choice
    title: {ru: свободность, en: clear or occupied}
    options: {clear: свободен|свободный, occupied: занят|занятый|не свободен|несвободен}
  ready:
    type: choice
    title: {ru: готовность маршрута, en: route readiness}
    options: {ready: готов, not-ready: не готов}
  state:
    type: choice
    title: {ru: открыт или закрыт, en: open or closed}
    options: {open: открыт|разрешающий|не закрыт, closed: закрыт|запрещающий|красный|синий|не открыт|перекрыт}
  parity:
    type: choice
    title: {ru: чётность, en: odd or even}
    options: {even: чётного, odd: нечётного|не чётного}
  end:
    type: choice
    title: {ru: сторона, en: side}
    examples: [even, odd]
    options: {even: чётной, odd: нечётной|не чётной, both: обеих|двух, head: головы, tail: хвоста, hump: горки,
      north: северной, south: южной, east: восточной, west: западной}
  side:
    type: choice
    title: {ru: сторона, en: side}
    options: {right: справа|с правой стороны, left: слева|с левой стороны}
  direction:
    type: choice
    title: {ru: направление, en: direction}
    options:
      forward: поехали вперёд|(еду|едем|следую|двигаюсь|трогай) вперёд|вытягиваю|вытягиваем|вытягивай
      back: поехали назад|(еду|едем|следую|двигаюсь|трогай) назад|осаживаю|осаживаем|осаживай
  halt:
    type: choice
    title: {ru: остановка, en: stopping}
    options: {stop: с остановкой, through: без остановки|на проход}
  way:
    type: choice
    title: {ru: правильный или неправильный путь, en: right or wrong line}
    options: {right: правильному пути, wrong: неправильному пути|не правильному пути}
  brakes:
    type: choice
    title: {ru: тормоза, en: brakes}
    options: {apply: торможение|затормозите|торможу, release: отпуск|отпустите|отпускаю}
