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
  worker: [Работник, Other staff, Руководитель работ, Дежурный по переезду, Дежурная по переезду, Дорожный мастер,
    Бригадир, Электромеханик, Монтёр пути, Приёмосдатчик]
  informer: [Информатор, Informer, Речевой информатор, САУТ, КЛУБ, КЛУБ-У, БЛОК, ТСКБМ, КТСМ]

# Each spelling stands for the word on the left. The first is how it is said.
abbreviations:
  дсп: [дэ эс пэ, де эс пе, дээспэ, дэ эс пе, де эс пэ, д с п]
  днц: [дэ эн цэ, де эн це, дээнцэ, дэ эн це, де эн цэ, д н ц]
  алс: [а эл эс, а эль эс]
  алсн: [а эл эс эн, а эль эс эн]
  ктсм: [ка тэ эс эм, ка те эс эм, кэ тэ эс эм]
  укспс: [у ка эс пэ эс, у ка эс пе эс]
  тскбм: [тэ эс ка бэ эм]
  эпк: [э пэ ка]
  эпт: [э пэ тэ]
  тм: [тэ эм]
  кв: [ка вэ]
  укв: [у ка вэ]
  кж: [ка жэ]
  ду: [дэ у]
  вм: [вэ эм, ве эм]
  кмч: [километров в час, километра в час, километров час, км/ч, км/час, км в час]
  км: [километр, километре, километра, километру, километров, километром]
  пикет: [пикет, пк]
  поскольку: [поскольку, так как]
  неверно: [неверно, не так]
  точно: [точно, так точно]
  м: [эм]
  н: [эн]
  ч: [че, чэ]
  д: [дэ]
  г: [гэ]

words:
  fillers: [э, ээ, эээ, эмм, мм, ммм, ну, так, вот, значит, это самое, как бы, короче]
  corrections: [отставить, виноват, виновата, поправка, поправляюсь, то есть, вернее, точнее, ой нет, ой]
  informal: [здравствуйте, здравствуй, здрасте, привет, приветствую, добрый день, добрый вечер, доброе утро,
    доброй ночи, спасибо, благодарю, пожалуйста, будьте добры, будь добр, хорошо, ладно, окей, извините, простите,
    до свидания, всего доброго, счастливо, счастливого пути, удачи]
  # Beside a verb these tell how something works, and are no courtesy.
  appraisal: [хорошо, отлично, прекрасно]
  reply-openers: [вижу]
  driver: [машинист]
  # These may stand between a post and a name.
  title: [номер, по, вашего, вагонов, парка, участка]
  # The posts of the role `worker`. They name a party only with a surname, or in a call.
  staff: [руководитель работ, руководитель путевых работ, производитель работ, дежурный по переезду, дежурная по переезду,
    дежурный переезда, дежурная переезда, дорожный мастер, мастер, бригадир пути, бригадир, монтёр пути, монтёр, обходчик,
    старший электромеханик, электромеханик сцб, электромеханик, электромонтёр, приёмосдатчик, приёмосдатчица, стрелочник,
    стрелочница, проводник, проводница, водитель дрезины, машинист-инструктор, инструктор]
  signal-letters: [м, н, ч, д, г]
  # What follows one of these is most likely a name, however odd it sounds.
  before-name: [машинист, составитель, сигналист, дсп, днц, диспетчер, станции, станцию, станция, перегона, перегону,
    перегоне, перегон]
  before-place: [станции, станцию, станция, перегона, перегону, перегоне, перегон, разъезда, разъезде, разъезд]
  # Garble that sounds like one of these, between a post and a number, is no surname.
  before-number: [поезда, тепловоза, электровоза, локомотива]
  # A letter with no number is a signal's name after a word that begins so.
  before-letter: [литер, светофор, сигнал, входн, выходн, маршрутн]
  # May be dropped where the value is said.
  units: [путь, пути, номер, светофора, вагонов, кмч, метров, локомотива]
  # How a right phrase writes a word after 1, after 2 and after 5.
  counted: [вагон вагона вагонов, башмак башмака башмаков, башмаком башмаками башмаками, тормозной тормозных тормозных,
    тормозным тормозными тормозными, секунда секунды секунд, атмосфера атмосферы атмосфер]
  hours: [часов, час, часа, ч]
  minutes: [минут, минута, минуты, мин]
  point: [целых, целая, запятая, точка]
  tenths: [десятых, десятые, десятая]
  # These carry no claim.
  common: [это, там, тут, здесь, что, как, она, они, все, всем, для, при, или, есть, перед тем, тоже, очень]
  # With no marks, these show that a turn may ask. What follows it decides.
  asking: [когда, или, ещё, уже, много, мало, можно, вы, вам, ты, готовы, готов, получится, случайно, разве, скоро,
    нормально, хватит, хватает, далеко, нужен, нужна, нужно, надо, нам]
  # A turn of these alone, with at least one of the first list, only leads up to a message.
  dictation: [записать, записывать, писать, диктовать, продиктовать, примите, прими, принимайте, передавайте, готов, готова,
    приготовиться, приготовить, секунду, секундочку, минутку, минуточку, информация]
  dictated: [приказ, указание, предупреждение, телефонограмма, сообщение, распоряжение, задание, команда, план, работа,
    дополнительный, регистрируемый, диспетчерский, новый, принять, приём, запись, минуту, ручка, бланк, взять, брать,
    подождать, готовый, быть]
  # After «не», these say that an order cannot be carried out.
  ability: [мочь, смочь, успеть, успевать, влезть, влезать, поместиться, помещаться, вместиться, вытянуть, потянуть,
    получиться, выйти, хватить, хватать, готов, готовый, возможно]
  # Talk with these is service talk even when it follows no form.
  railway: []
  # A voice informer's prompts that no crew form shares.
  informer: [внимание отключи тягу, внимание начало движения, внимание подтвердите бдительность,
    внимание впереди место пробы тормозов, внимание впереди газопровод, внимание впереди сигнал, отключи тягу саут,
    внимание саут исправен, внимание впереди токораздел]
  # What the audio is asked about when one of these is missing.
  answer: [слушаю]
  go-ahead: [выполняйте]
  track-clear: [путь свободен]

# The lexicon takes its cues from the first five.
phrases:
  understood: (понятно|понял|поняла|принял|приняла|принято|ясно)
  confirmation: (верно|правильно) [выполняйте]
  rejection: (неверно|не верно|неправильно|не правильно)
  audibility: (слышу|слышно|слышимость) (вас|) хорошо
  explosives: (вм|взрывчатыми|взрывчатка|взрывчатые)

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
  dispatcher-sign: (ДНЦ|[поездной] диспетчер) {name}
  driver-sign: машинист [(поезда|) (№|) {train}] {name}
  shunter-sign: (составитель|сигналист|кондуктор|руководитель манёвров) {name}
  whereabouts: (на приближении|на подходе|следующего|следующий) к (станции|) {station}|на перегоне {stretch}|
    у входного [светофора] [станции] {station}|на {track:первом} пути [станции {station}]|на станции {station}

slots:
  speed: {type: number, title: {ru: скорость, en: speed}, to: 400, examples: [15, 25, 40, 50, 60, 80]}
  track: {type: number, title: {ru: путь, en: track}, from: 1, to: 99, examples: [1, 2, 3, 4, 5, 6, 7, 8]}
  from-track: {type: number, title: {ru: с пути, en: from track}, from: 1, to: 99, examples: [1, 2, 3, 5], means: track}
  main-track: {type: number, title: {ru: главный путь, en: main track}, from: 1, to: 9, examples: [1, 2], means: track}
  km: {type: number, title: {ru: километр, en: kilometre}, from: 1, to: 9999, examples: [17, 64, 128, 235, 409, 1350]}
  picket: {type: number, title: {ru: пикет, en: picket}, from: 1, to: 10}
  train: {type: number, title: {ru: поезд, en: train}, from: 1, to: 99999, examples: [74, 1605, 2318, 3041, 6127]}
  loco: {type: number, title: {ru: локомотив, en: locomotive}, from: 1, to: 99999, examples: [318, 1207], means: train}
  order: {type: number, title: {ru: номер приказа, en: order number}, from: 1, to: 9999, examples: [4, 11, 27, 52]}
  switch: {type: number, title: {ru: стрелка, en: points}, from: 1, to: 999, examples: [1, 7, 12]}
  distance: {type: number, title: {ru: тормозной путь, en: braking distance}, to: 3000, examples: [180, 240, 320]}
  norm: {type: number, title: {ru: норма, en: norm}, to: 3000, examples: [350, 400, 450], means: [norm, distance]}
  near: {type: number, title: {ru: не ближе, en: no nearer than}, to: 99, examples: [5], means: distance}
  far: {type: number, title: {ru: не дальше, en: no further than}, to: 99, examples: [10], means: distance}
  approach: {type: number, title: {ru: расстояние до сигнала, en: distance to the signal}, to: 2000, examples: [400], means: distance}
  cars: {type: number, title: {ru: вагонов, en: cars}, from: 1, to: 200, examples: [5, 10, 15, 20]}
  shoes: {type: number, title: {ru: башмаков, en: shoes}, from: 1, to: 40, examples: [2, 3, 4, 6]}
  pressure: {type: number, title: {ru: давление, en: pressure}, from: 1, to: 12, examples: [5]}
  feed-pressure: {type: number, title: {ru: давление в напорной, en: feed pressure}, from: 1, to: 12, examples: [8, 9], means: pressure}
  tightness: {type: number, title: {ru: плотность, en: leak-down time}, from: 1, to: 999, examples: [120, 140], means: duration}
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
  danger: {type: text, title: {ru: что случилось, en: what has happened}, examples: [пожар в третьем вагоне, дерево на соседнем пути]}
  section: {type: text, title: {ru: секция, en: unit}, examples: [Б]}
  series: {type: text, title: {ru: серия, en: class}, examples: [ВЛ80]}
  aspect:
    type: choice
    title: {ru: показание, en: aspect}
    examples: [green, yellow, two-yellow]
    means: {red: [red, closed], dark: dark}
    options:
      green: зелёный
      yellow: жёлтый
      two-yellow: два жёлтых
      two-yellow-flashing: два жёлтых, верхний мигающий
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
    means: {green: green, yellow: yellow, two-yellow: two-yellow, yellow-flashing: yellow-flashing,
      green-flashing: green-flashing, red: [red, closed], white: white, dark: dark}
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
    means: {entry: entry, exit: exit, route: route, block: block}
    options: {entry: входной, exit: выходной, route: маршрутный, block: проходной}
  permit:
    type: choice
    title: {ru: разрешение, en: authority}
    means: {order: authority.order, written: written}
    options: {order: "(приказ|указание) (на [его] проследование|)", written: "письменное разрешение [на [его] проследование]"}
  edge:
    type: choice
    title: {ru: знак, en: sign}
    options: {start: начало, end: конец}
  clear:
    type: choice
    title: {ru: свободность, en: clear or occupied}
    means: {clear: clear, occupied: occupied}
    options: {clear: свободен|свободный, occupied: занят|занятый|не свободен|несвободен}
  ready:
    type: choice
    title: {ru: готовность маршрута, en: route readiness}
    means: {ready: ready, not-ready: not-ready}
    options: {ready: готов, not-ready: не готов}
  state:
    type: choice
    title: {ru: открыт или закрыт, en: open or closed}
    means: {open: open, closed: closed}
    options: {open: открыт|разрешающий|не закрыт, closed: закрыт|запрещающий|красный|синий|не открыт|перекрыт}
  parity:
    type: choice
    title: {ru: чётность, en: odd or even}
    options: {even: чётного, odd: нечётного|не чётного}
  end:
    type: choice
    title: {ru: сторона, en: side}
    examples: [even, odd]
    means: {even: even, odd: odd, both: both, head: head, tail: tail, hump: hump-yard, north: north, south: south,
      east: east, west: west}
    options: {even: чётной, odd: нечётной|не чётной, both: обеих|двух, head: головы, tail: хвоста, hump: горки,
      north: северной, south: южной, east: восточной, west: западной}
  side:
    type: choice
    title: {ru: сторона, en: side}
    means: {right: on-right, left: on-left}
    options: {right: справа|с правой стороны, left: слева|с левой стороны}
  direction:
    type: choice
    title: {ru: направление, en: direction}
    options:
      forward: поехали вперёд|(еду|едем|следую|двигаюсь|трогай) вперёд|вытягиваю|вытягиваем|вытягивай
      back: поехали назад|(еду|едем|следую|двигаюсь|трогай) назад|осаживаю|осаживаем|осаживай
  halt:
    type: choice
    title: {ru: с остановкой или без, en: stopping}
    means: {stop: motion.stop, through: through}
    options: {stop: с остановкой, through: без остановки|на проход}
  way:
    type: choice
    title: {ru: правильный или неправильный путь, en: right or wrong line}
    means: {right: right-way, wrong: wrong-way}
    options: {right: правильному пути, wrong: неправильному пути|не правильному пути}
  brakes:
    type: choice
    title: {ru: тормоза, en: brakes}
    means: {apply: apply, release: release}
    options: {apply: торможение|затормозите|торможу, release: отпуск|отпустите|отпускаю}
