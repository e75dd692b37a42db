version: 1

# `sound` is given by hand whistle or horn and `answer` by the locomotive: - is a long blast, . a short one.
signals:
  forward:
    group: shunting
    meaning: {ru: Локомотиву следовать вперёд, en: Move forward}
    source: signals п. 91
    day: машут развёрнутым жёлтым флагом в поднятой руке
    night: машут фонарём с белым огнём в поднятой руке
    sound: "-"
    answer: "-"
    words: вперёд
  back:
    group: shunting
    meaning: {ru: Локомотиву следовать назад, en: Move back}
    source: signals п. 91
    day: машут развёрнутым жёлтым флагом в опущенной руке
    night: машут фонарём с белым огнём в опущенной руке
    sound: "--"
    answer: "--"
    words: назад|осаживаю
  slower:
    group: shunting
    meaning: {ru: Тише, en: Slower}
    source: signals п. 91
    day: развёрнутый жёлтый флаг медленно водят вверх и вниз
    night: фонарь с белым огнём медленно водят вверх и вниз
    sound: ".."
    answer: ".."
    words: тише
  stop:
    group: shunting
    meaning: {ru: "Стой, движение запрещено", en: Stop}
    source: signals п. 91
    day: развёрнутым красным или жёлтым флагом водят по кругу
    night: фонарём с любым огнём водят по кругу
    sound: "..."
    answer: "..."
    words: стой|остановка|движение запрещено
  brake-apply:
    group: brake-test
    meaning: {ru: Произвести пробное торможение, en: Apply the brakes for the test}
    source: signals п. 60
    day: рука поднята вертикально
    night: поднят фонарь с белым огнём
    answer: "."
    words: торможение|торможу|затормозить
  brake-release:
    group: brake-test
    meaning: {ru: Отпустить тормоза, en: Release the brakes}
    source: signals п. 60
    day: рукой водят перед собой по горизонтали
    night: фонарём с белым огнём водят перед собой по горизонтали
    answer: ".."
    words: отпустить|отпускаю|отпуск
  red-flag:
    group: hand
    meaning: {ru: Движение запрещено, en: Stop}
    source: signals п. 59
    day: развёрнутый красный флаг
    night: красный огонь ручного фонаря
    words: стой|остановка|движение запрещено
  stop-improvised:
    group: hand
    meaning: {ru: Остановка без красного флага или фонаря, en: Stop with no red flag or lamp}
    source: signals п. 59
    day: жёлтым флагом, рукой или любым предметом водят по кругу
    night: фонарём любого цвета водят по кругу
    words: стой|остановка|движение запрещено
  yellow-flag:
    group: hand
    meaning: {ru: "Уменьшить скорость: по предупреждению, а без него до 25 км/ч (на путях необщего пользования до 15)", en: "Reduce speed: as warned, or else to 25 km/h (15 on non-public track)"}
    source: signals п. 59
    day: развёрнутый жёлтый флаг
    night: жёлтый огонь ручного фонаря, только на станции
    words: (уменьшить|уменьшение|снизить|снижаю) скорость|жёлтый флаг
  reduce-speed-lamp:
    group: hand
    meaning: {ru: "Уменьшить скорость: ночью на перегоне, а на станции при отсутствии жёлтого огня", en: "Reduce speed: at night on the line, or in a station with no yellow lamp"}
    source: signals п. 59
    night: фонарь с белым огнём водят вверх и вниз
    words: (уменьшить|уменьшение|снизить|снижаю) скорость
  depart-or-pass:
    group: station
    meaning: {ru: Разрешено отправиться или проследовать без остановки, en: "Depart, or pass without stopping"}
    source: signals п. 61
    day: поднят белый диск с чёрной каймой или свёрнутый жёлтый флаг
    night: поднят фонарь с зелёным огнём
    words: отправиться|отправление|без остановки
  station-stop:
    group: station
    meaning: {ru: Дежурный требует остановить поезд, en: The officer on duty orders the train to stop}
    source: signals п. 61
    day: красный диск или развёрнутый красный флаг у дежурного
    night: красный огонь фонаря у дежурного
    words: стой|остановка|остановить
  scheduled-stop:
    group: station
    meaning: {ru: Поезд встречают на стоянку по графику, en: The train is met for a scheduled stop}
    source: signals п. 61
    day: дежурный поднял световозвращающий белый диск с чёрной каймой или свёрнутый жёлтый флаг
    night: дежурный поднял фонарь с белым огнём
    words: стоянка
  side-track:
    group: station
    meaning: {ru: Приём на боковой путь или с остановкой, en: Reception on a side track or with a stop}
    source: signals п. 61, 62
    day: развёрнутый жёлтый флаг на стрелочном посту
    night: жёлтый огонь фонаря на стрелочном посту
    words: боковой|с остановкой
  main-track:
    group: station
    meaning: {ru: Пропуск по главному пути без остановки, en: Passing on the main track without a stop}
    source: signals п. 62
    day: сигналист встречает со свёрнутым жёлтым флагом
    night: сигналист встречает с белым огнём фонаря
    words: главному|без остановки
  seeing-off:
    group: station
    meaning: {ru: Отправляющийся поезд провожают, en: A departing train is seen off}
    source: signals п. 63
    day: сигналист провожает со свёрнутым жёлтым флагом
    night: сигналист провожает с белым огнём фонаря
    words: провожают|отправление
  stop-from-train:
    group: hand
    meaning: {ru: Остановка по сигналу с поезда, en: Stop signal from the train}
    source: signals п. 64
    day: развёрнутый красный флаг с поезда
    night: красный огонь фонаря с поезда
    words: стой|остановка|остановить
  all-well:
    group: hand
    meaning: {ru: Пассажирский поезд следует благополучно, en: All is well with the passenger train}
    source: Лекция о сигналах, прежняя редакция
    day: проводник держит свёрнутый жёлтый флаг
    night: проводник держит фонарь с белым огнём
  line-clear:
    group: hand
    meaning: {ru: Путь свободен, en: The line is clear}
    source: signals п. 66
    day: обходчик или дежурный по переезду держит свёрнутый жёлтый флаг
    night: обходчик или дежурный по переезду держит фонарь с белым огнём
    words: путь свободен
  shunt-white:
    group: shunting
    meaning: {ru: Манёвры разрешены, en: Shunting may proceed}
    source: signals п. 88
    light: один лунно-белый на маневровом светофоре
    words: белый|разрешены
  shunt-blue:
    group: shunting
    meaning: {ru: Маневровому составу проезд запрещён, en: A shunting move must not pass}
    source: signals п. 88
    light: один синий на маневровом светофоре
    words: синий|запрещён
  shunt-red:
    group: shunting
    meaning: {ru: "Проезд запрещён: выезд из тупика или с пути без поездных маршрутов", en: "Do not pass: exit from a siding or a track with no train routes"}
    source: signals п. 88
    light: красный на маневровом светофоре
    words: красный|запрещён
  exit-white:
    group: shunting
    meaning: {ru: Манёвры за выходной или маршрутный светофор разрешены, en: Shunting past the exit or route signal is allowed}
    source: signals п. 88
    light: один лунно-белый при погашенном красном на выходном или маршрутном
    words: белый|разрешены
  beyond-boundary:
    group: shunting
    meaning: {ru: Разрешён выход при манёврах за границу станции, en: Shunting beyond the station boundary is allowed}
    source: signals п. 88
    light: один лунно-белый на мачте входного со стороны станции
    words: за границу
  group-white:
    group: shunting
    meaning: {ru: Манёвры в районе станции разрешены, en: Shunting in the area is allowed}
    source: signals п. 88
    light: лунно-белый на групповом маневровом светофоре, в одну или обе стороны
    words: белый|разрешены
  entry-white:
    group: shunting
    meaning: {ru: Разрешён приём локомотива или специального поезда на свободный участок пути, en: A locomotive or works train may enter a free stretch of track}
    source: signals п. 88
    light: один лунно-белый на мачте закрытого входного
    words: приём
  hump-green:
    group: hump
    meaning: {ru: Роспуск с установленной скоростью, en: Hump at the set speed}
    source: signals п. 89
    light: один зелёный на горочном светофоре
    words: установленной
  hump-yellow:
    group: hump
    meaning: {ru: Роспуск с уменьшенной скоростью, en: Hump at reduced speed}
    source: signals п. 89
    light: один жёлтый на горочном светофоре
    words: уменьшенной
  hump-yellow-green:
    group: hump
    meaning: {ru: Роспуск с промежуточной скоростью, en: Hump at an intermediate speed}
    source: signals п. 89
    light: жёлтый и зелёный на горочном светофоре
    words: промежуточной
  hump-white:
    group: hump
    meaning: {ru: Локомотиву разрешено пройти через горб горки в подгорочный парк, en: The locomotive may cross the hump into the bowl}
    source: signals п. 89
    light: один лунно-белый на горочном светофоре
    words: через горб|подгорочный парк
  hump-red:
    group: hump
    meaning: {ru: Роспуск запрещён, en: Humping is forbidden}
    source: signals п. 89
    light: один красный на горочном светофоре (на повторительном бывает синий)
    words: запрещён|стой
  hump-back:
    group: hump
    meaning: {ru: Осадить вагоны с горки назад, en: Draw the cars back from the hump}
    source: signals п. 89
    light: белая буква «Н» на указателе, при красном огне или без него
    words: осадить|осаживаю|назад
