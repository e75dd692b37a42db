version: 1

forms:
  cab-01:
    title: {ru: Проверка вспомогательного тормоза, en: Auxiliary brake check}
    source: talk табл. 1, строка 1
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: [direct-brake inspect]
    message:
      - key: проверка вспомогательного тормоза
      - до полной остановки (локомотива|)
    reply:
      - выполняю
    good:
      - Проверка вспомогательного тормоза до полной остановки локомотива / Выполняю
    bad:
      missing-element: Проверка вспомогательного тормоза / Выполняю

  cab-02:
    title: {ru: Прицепка к составу, en: Coupling to the train}
    source: talk табл. 1, строка 2
    kind: cab
    roles: [assistant, driver]
    limits: {speed: coupling}
    edition: earlier
    means: ["couple #speed", "motion.stop #distance -#speed -aspect -braking-distance", "motion.stop за #distance -aspect -braking-distance"]
    message:
      - any-key: остановка за ({near} [до]|) {far} <metres>,
      - any-key: скорость прицепки <at-most> {speed:пяти} <kmh>
    reply:
      - выполняю
    good:
      - Остановка за 5-10 м, скорость прицепки не более 3 км/ч / Выполняю
    bad:
      limit-exceeded: Остановка за 5-10 м, скорость прицепки не более 5 км/ч / Выполняю
      missing-element: Скорость прицепки не более 3 км/ч / Выполняю

  cab-03:
    title: {ru: Отправление с бокового пути, en: Departure from a side track}
    source: talk табл. 1, строка 3
    kind: cab
    roles: [assistant, driver]
    values: {light: exit, aspect: [green, yellow, two-yellow, two-yellow-flashing, yellow-flashing, green-flashing, yellow-green]}
    edition: earlier
    means: [exit open aspect -repeater -white]
    message:
      - key: "{light}"
      - с {track:первого} пути
      - key: "{aspect},"
      - скорость по съезду [<at-most>] {speed} <kmh>
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{light}"
      - с {track:первого} пути
      - "{aspect},"
      - скорость по съезду [<at-most>] {speed} <kmh>
    good:
      - Выходной с 4 пути два жёлтых, скорость по съезду 40 км/ч / Вижу выходной с 4 пути два жёлтых, скорость по съезду 40 км/ч
    bad:
      readback-mismatch: Выходной с 4 пути зелёный, скорость по съезду 40 / Вижу выходной с 4 пути жёлтый, скорость по съезду 40

  cab-04:
    title: {ru: Повторительный светофор, en: Repeater signal}
    source: talk табл. 1, строка 4
    kind: cab
    roles: [assistant, driver]
    values: {light: [exit, route], aspect: [green, dark]}
    edition: earlier
    means: [repeater aspect|dark]
    message:
      - key: повторительный
      - optional: "{light:входного}"
      - по {track:первому} пути
      - "{aspect}"
    reply:
      - {say: вижу, fault: wrong-wording}
      - повторительный
      - optional: "{light:входного}"
      - по {track:первому} пути
      - "{aspect}"
    good:
      - Повторительный выходного по 2 пути зелёный / Вижу повторительный выходного по 2 пути зелёный
      - Повторительный маршрутного по 2 пути не горит / Вижу повторительный маршрутного по 2 пути не горит
    bad:
      readback-mismatch: Повторительный выходного по 2 пути не горит / Вижу повторительный выходного по 2 пути зелёный

  cab-05:
    title: {ru: Отправление при неисправном выходном, en: Departure at a faulty exit signal}
    source: talk табл. 1, строка 5
    kind: cab
    roles: [assistant, driver]
    values: {light: exit, aspect: [red, white-flashing], ready: ready}
    limits: {speed: at-danger}
    degree: 3
    edition: earlier
    means: [exit closed|white-flashing authority|allowed|ready]
    message:
      - key: "{light}"
      - станции {station}
      - с {track:первого} пути
      - key: "{aspect},"
      - {say: "имеется {permit},", means: authority|white-flashing}
      - маршрут отправления с {track:первого} пути
      - в пределах видимости
      - "{ready},"
      - <speed-at-most>
    reply: repeat
    good:
      - Выходной станции Дубрава с 3 пути красный, имеется приказ на его проследование, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 20 км/ч / Выходной станции Дубрава с 3 пути красный, имеется приказ на его проследование, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 20 км/ч
      - Выходной станции Дубрава с 3 пути лунно-белый мигающий, имеется письменное разрешение, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 20 км/ч / Выходной станции Дубрава с 3 пути лунно-белый мигающий, имеется письменное разрешение, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 20 км/ч
    bad:
      limit-exceeded: Выходной станции Дубрава с 3 пути красный, имеется приказ на его проследование, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 25 км/ч / Выходной станции Дубрава с 3 пути красный, имеется приказ на его проследование, маршрут отправления с 3 пути в пределах видимости готов, скорость не более 25 км/ч

  cab-06:
    title: {ru: Скорость по перегону, en: Line speed}
    source: talk табл. 1, строка 6
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: ["stretch #speed -board -restriction -#km"]
    message:
      - key: (скорость по перегону|по перегону скорость) [<at-most>] {speed} <kmh>
    reply:
      - (по перегону скорость|скорость по перегону) [<at-most>] {speed} <kmh>
    good:
      - Скорость по перегону 70 км/ч / По перегону скорость 70 км/ч
    bad:
      readback-mismatch: Скорость по перегону 70 / По перегону скорость 80

  cab-07:
    title: {ru: Ограничение скорости, en: Speed restriction}
    source: talk табл. 1, строка 7
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: ["restriction #km|#picket -board -lifted", "#km #picket #speed -board -brake-test -any-brake", "restriction #speed -board -lifted -danger-area -ahead -approach -через -скоро"]
    message:
      - <km>,
      - <picket>,
      - key: ограничение скорости
      - (до|<at-most>) {speed:пяти} <kmh>
    reply:
      - ограничение скорости
      - <km>,
      - <picket>,
      - (до|<at-most>) {speed:пяти} <kmh>
    good:
      - На 64 км, пикет 2 ограничение скорости до 40 км/ч / Ограничение скорости на 64 км, пикет 2 до 40 км/ч
    bad:
      readback-mismatch: На 64 км, пикет 2 ограничение скорости до 40 / Ограничение скорости на 64 км, пикет 3 до 40

  cab-08:
    title: {ru: Тормозной путь, en: Braking distance}
    source: talk табл. 1, строка 8
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: [braking-distance]
    message:
      - key: тормозной путь (составил|) {distance} <metres>,
      - норма {norm} <metres>
    reply:
      - тормозной путь (составил|) {distance} <metres>
      - optional: ", норма {norm} <metres>"
    good:
      - Тормозной путь составил 240 м, норма 350 м / Тормозной путь 240 м
    bad:
      missing-element: Тормозной путь составил 240 м / Тормозной путь 240 м

  cab-09:
    title: {ru: Жёлтый щит, en: Yellow board}
    source: talk табл. 1, строка 9
    kind: cab
    roles: [assistant, driver]
    values: {aspect: yellow}
    edition: earlier
    means: [board yellow]
    message:
      - key: "{aspect} (щит|диск)"
      - <km>,
      - <picket>,
      - <speed>
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect} (щит|диск)"
      - <km>,
      - <picket>,
      - <speed>
    good:
      - Жёлтый диск, 128 км, пикет 5, скорость 25 км/ч / Вижу жёлтый диск на 128 км, пикет 5, скорость 25 км/ч
    bad:
      missing-element: Жёлтый щит, 128 км, скорость 25 / Вижу жёлтый щит на 128 км, скорость 25

  cab-10:
    title: {ru: Начало опасного места, en: Start of a danger area}
    source: talk табл. 1, строка 10
    kind: cab
    roles: [assistant, driver]
    values: {edge: start}
    edition: earlier
    means: [danger-area start]
    message:
      - key: "{edge} опасного места,"
      - <speed>
    reply:
      - выполняю,
      - <speed>
    good:
      - Начало опасного места, скорость 25 км/ч / Выполняю, скорость 25 км/ч
    bad:
      missing-element: Начало опасного места, скорость 25 / Выполняю

  cab-11:
    title: {ru: Конец опасного места, en: End of a danger area}
    source: talk табл. 1, строка 11
    kind: cab
    roles: [assistant, driver]
    values: {edge: end}
    edition: earlier
    means: [danger-area edge.end]
    message:
      - key: "{edge} опасного места"
    reply:
      - {say: "вижу,", fault: wrong-wording}
      - "{edge} опасного места"
    good:
      - Конец опасного места / Вижу, конец опасного места
    bad:
      readback-mismatch: Конец опасного места / Вижу, начало опасного места

  cab-12:
    title: {ru: Зелёный щит, en: Green board}
    source: talk табл. 1, строка 12
    kind: cab
    roles: [assistant, driver]
    values: {aspect: green}
    edition: earlier
    means: [board green]
    message:
      - key: "{aspect} (щит|диск),"
      - скорость по перегону {speed} <kmh>
    reply:
      - скорость [по перегону] {speed} <kmh>
    good:
      - Зелёный щит, скорость по перегону 80 км/ч / Скорость 80 км/ч
    bad:
      no-readback: Зелёный щит, скорость по перегону 80 / Понял

  cab-13:
    title: {ru: Проба тормозов, en: Running brake test}
    source: talk табл. 1, строка 13
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: ["brake-test #km", "brake-test #speed -ahead -approach -через -скоро", проба any-brake -ahead -approach -через -скоро, "inspect any-brake #km #speed"]
    message:
      - <km>
      - key: проба тормозов,
      - <speed>
    reply: repeat
    good:
      - На 17 км проба тормозов, скорость 50 км/ч / На 17 км проба тормозов, скорость 50 км/ч
    bad:
      readback-mismatch: На 17 км проба тормозов, скорость 50 / На 70 км проба тормозов, скорость 50

  cab-14:
    title: {ru: Жёлтый на проходном, en: Yellow block signal}
    source: talk табл. 1, строка 14
    kind: cab
    roles: [assistant, driver]
    values: {aspect: yellow}
    edition: earlier
    means: ["yellow -board -flag -entry -exit -route -cab -repeater -hump-signal -#pressure"]
    message:
      - key: "{aspect},"
      - <speed-at-most>
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect},"
      - <speed-at-most>
    good:
      - Жёлтый, скорость не более 60 км/ч / Вижу жёлтый, скорость не более 60 км/ч
    bad:
      wrong-wording: Жёлтый, скорость не более 60 / Вижу жёлтый, скорость 60
      readback-mismatch: Жёлтый, скорость не более 60 / Вижу зелёный, скорость не более 60

  cab-15:
    title: {ru: Впереди красный, en: Red ahead}
    source: talk табл. 1, строка 15
    kind: cab
    roles: [assistant, driver]
    values: {aspect: red}
    limits: {speed: past-red}
    edition: earlier
    means: ["red ahead|дальше|#distance -entry -exit -route -pass"]
    message:
      - key: впереди {aspect},
      - скорость за {approach} <metres>
      - <at-most> {speed:пяти} <kmh>
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect}"
      - optional: ", (скорость|) <at-most> {speed:пяти} <kmh>"
    good:
      - Впереди красный, скорость за 400 м не более 20 км/ч / Вижу красный
    bad:
      limit-exceeded: Впереди красный, скорость за 400 м не более 25 км/ч / Вижу красный

  cab-16:
    title: {ru: Проследование красного проходного, en: Passing a red block signal}
    source: talk табл. 1, строка 16
    kind: cab
    roles: [assistant, driver]
    limits: {speed: past-red}
    edition: earlier
    means: [vigilance-sound]
    message:
      - <speed-at-most>,
      - key: сигнал бдительности
    reply:
      - <speed-at-most>
      - optional: "[подаю] сигнал бдительности"
    good:
      - Скорость не более 20 км/ч, сигнал бдительности / Скорость не более 20 км/ч
    bad:
      limit-exceeded: Скорость не более 30, сигнал бдительности / Скорость не более 30

  cab-17:
    title: {ru: После красного проходного, en: After a red block signal}
    source: talk табл. 1, строка 17
    kind: cab
    roles: [assistant, driver]
    limits: {speed: after-red}
    edition: earlier
    means: ["#speed next-signal"]
    message:
      - any-key: <speed-at-most>
      - any-key: до следующего светофора
    reply:
      - <speed-at-most>
      - optional: до следующего светофора
    good:
      - Скорость не более 40 км/ч до следующего светофора / Скорость не более 40 км/ч
    bad:
      limit-exceeded: Скорость не более 50 до следующего светофора / Скорость не более 50

  cab-18:
    title: {ru: Внезапный белый на локомотивном, en: Sudden white cab signal}
    source: talk табл. 1, строка 18
    kind: cab
    roles: [assistant, driver]
    values: {aspect: white}
    limits: {speed: after-red}
    edition: earlier
    means: ["cab white watchful|#speed"]
    message:
      - key: на локомотивном {aspect},
      - путевой (светофор|) {track-aspect},
      - особая бдительность,
      - <speed-at-most>
    reply:
      - {say: вижу, fault: wrong-wording}
      - ({aspect} на локомотивном|на локомотивном {aspect}),
      - путевой (светофор|) {track-aspect},
      - <speed-at-most>
    good:
      - На локомотивном белый, путевой светофор зелёный, особая бдительность, скорость не более 40 км/ч / Вижу белый на локомотивном, путевой зелёный, скорость не более 40 км/ч
    bad:
      missing-element: На локомотивном белый, путевой светофор жёлтый, скорость не более 40 / Вижу белый на локомотивном, путевой жёлтый, скорость не более 40

  cab-19:
    title: {ru: Встречный поезд, en: Oncoming train}
    source: talk табл. 1, строка 19
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: [oncoming condition|trouble, other-train]
    message:
      - {key: по встречному, means: other-train, fault: wrong-wording}
      - say: (без замечаний|замечаний нет|{remark})
        means: [замечание sound-state|wagon, faulty -замечание, trouble|obstacle|closure|clearance|signal|lighting]
    reply: none
    good:
      - По встречному без замечаний
      - По встречному искрение под пятым вагоном
    bad:
      missing-element: По встречному

  cab-20:
    title: {ru: Осмотр поезда в кривой, en: Train check on a curve}
    source: talk табл. 1, строка 20
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: [own-train, any-train sound-state -oncoming -brake -stop-signal]
    message:
      - {key: по поезду, means: own-train поезду, fault: wrong-wording}
      - say: (без замечаний|замечаний нет|{remark})
        means: [замечание sound-state|wagon, faulty -замечание, trouble|obstacle|closure|clearance|signal|lighting]
    reply: none
    good:
      - По поезду без замечаний
      - По поезду дым в хвосте
    bad:
      informal-word: По поезду без замечаний / Хорошо, спасибо

  cab-21:
    title: {ru: Впереди переезд, en: Level crossing ahead}
    source: talk табл. 1, строка 21
    kind: cab
    roles: [assistant, driver]
    edition: earlier
    means: [level-crossing -occupancy]
    message:
      - внимание,
      - key: впереди переезд
    reply:
      - {say: вижу, fault: wrong-wording}
      - "[впереди] переезд"
    good:
      - Внимание, впереди переезд / Вижу переезд
    bad:
      no-readback: Внимание, впереди переезд

  cab-22:
    title: {ru: Переезд свободен, en: Level crossing clear}
    source: talk табл. 1, строка 22
    kind: cab
    roles: [assistant, driver]
    values: {clear: clear}
    edition: earlier
    means: [level-crossing clear]
    message:
      - key: переезд {clear}
    reply:
      - {say: "вижу,", fault: wrong-wording}
      - переезд {clear}
    good:
      - Переезд свободен / Вижу, переезд свободен
    bad:
      readback-mismatch: Переезд свободен / Вижу, переезд занят

  cab-23:
    title: {ru: Зелёный входной, en: Green entry signal}
    source: talk табл. 1, строка 23
    kind: cab
    roles: [assistant, driver]
    values: {aspect: green, light: entry}
    edition: earlier
    means: [entry green]
    message:
      - key: "{aspect}"
      - key: "{light}"
      - optional: по {track:первому} [главному] пути
      - ". скорость по станции [<at-most>] {speed} <kmh>"
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect}"
      - "[на] {light}"
      - по {track:первому} [главному] пути
      - ", скорость по станции [<at-most>] {speed} <kmh>"
    good:
      - Зелёный входной по 1 пути. Скорость по станции 80 км/ч / Вижу зелёный входной по 1 пути. Скорость по станции 80 км/ч
    bad:
      missing-element: Зелёный входной. Скорость по станции 80 / Вижу зелёный входной

  cab-24:
    title: {ru: Жёлтый входной, en: Yellow entry signal}
    source: talk табл. 1, строка 24
    kind: cab
    roles: [assistant, driver]
    values: {aspect: [yellow, yellow-flashing], light: entry}
    edition: earlier
    means: [entry yellow|yellow-flashing]
    message:
      - key: "{aspect}"
      - key: "{light}"
      - optional: по {track:первому} [главному] пути
      - ". <speed-at-most>"
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect}"
      - "[на] {light}"
      - по {track:первому} [главному] пути
      - ", <speed-at-most>"
    good:
      - Жёлтый входной. Скорость не более 60 км/ч / Вижу жёлтый входной, скорость не более 60 км/ч
    bad:
      readback-mismatch: Жёлтый входной по 2 пути. Скорость не более 60 / Вижу жёлтый выходной по 2 пути, скорость не более 60

  cab-25:
    title: {ru: Два жёлтых на входном, en: Two yellows at the entry signal}
    source: talk табл. 1, строка 25
    kind: cab
    roles: [assistant, driver]
    values: {aspect: [two-yellow, two-yellow-flashing], light: entry}
    edition: earlier
    means: [entry two-yellow|two-yellow-flashing]
    message:
      - key: "{light}"
      - key: "{aspect}"
      - optional: по {track:первому} [главному] пути
      - ". <speed-at-most>"
    reply:
      - {say: вижу, fault: wrong-wording}
      - "{aspect}"
      - (на|) {light:входном}
      - по {track:первому} [главному] пути
      - ", <speed-at-most>"
    good:
      - Входной два жёлтых по 2 пути. Скорость не более 40 км/ч / Вижу два жёлтых на входном по 2 пути. Скорость не более 40 км/ч
    bad:
      readback-mismatch: Входной два жёлтых. Скорость не более 40 / Вижу жёлтый на входном. Скорость не более 40

  cab-26:
    title: {ru: Некодированный путь, en: Uncoded track}
    source: talk табл. 1, строка 26
    kind: cab
    roles: [assistant, driver]
    values: {aspect: white}
    edition: earlier
    means: ["cab white -#speed -watchful"]
    message:
      - key: локомотивный {aspect},
      - путевой (светофор|) {track-aspect}
    reply:
      - ({aspect} локомотивный|локомотивный {aspect}),
      - путевой (светофор|) {track-aspect}
    good:
      - Локомотивный белый, путевой светофор зелёный / Белый локомотивный, путевой светофор зелёный
    bad:
      readback-mismatch: Локомотивный белый, путевой светофор жёлтый / Белый локомотивный, путевой светофор зелёный

  cab-27:
    title: {ru: Приём при неисправном входном, en: Reception at a faulty entry signal}
    source: talk табл. 1, строка 27
    kind: cab
    roles: [assistant, driver]
    values: {light: entry, aspect: [red, white-flashing], ready: ready}
    limits: {speed: at-danger}
    degree: 3
    edition: earlier
    means: [entry closed|white-flashing authority|allowed|ready]
    message:
      - key: "{light}"
      - станции {station}
      - по {from-track:первому} [главному] пути
      - key: "{aspect},"
      - {say: "имеется {permit},", means: authority|white-flashing}
      - маршрут приёма на {track:первый} путь
      - "{ready},"
      - <speed-at-most>
    reply: repeat
    good:
      - Входной станции Дубрава по 1 пути красный, имеется письменное разрешение, маршрут приёма на 4 путь готов, скорость не более 20 км/ч / Входной станции Дубрава по 1 пути красный, имеется письменное разрешение, маршрут приёма на 4 путь готов, скорость не более 20 км/ч
    bad:
      readback-mismatch: Входной станции Дубрава по 1 пути красный, имеется письменное разрешение, маршрут приёма на 4 путь готов, скорость не более 20 км/ч / Входной станции Дубрава по 1 пути красный, имеется письменное разрешение, маршрут приёма на 5 путь готов, скорость не более 20 км/ч
