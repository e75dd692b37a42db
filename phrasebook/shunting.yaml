version: 1

phrases:
  to-driver: машинист ({addressee}|[локомотива|тепловоза|маневрового] (№|) {loco}),
  by-permission: по разрешению (дежурного|ДСП|диспетчера)
  hump: "(начинаем|начинайте|начинаю|разрешаю|продолжаем|продолжаю|) (роспуск|распускаем|распускаю) [вагонов]"
  shunting-pushing: толчками|толчком|толчок
  cease: (прекратите|остановите)
  cease-repeated: (прекращаю|останавливаю)
  draw-back: (осадите|осадить)
  draw-back-repeated: (осаживаю|осадить)

slots:
  shunter: {type: name, title: {ru: составитель, en: shunter}, examples: [Гусев, Рябов]}
  pace:
    type: choice
    title: {ru: скорость роспуска, en: humping speed}
    # Each option bears the name of the hump aspect that allows it.
    means: {green: set-speed, yellow: reduced-speed, yellow-green: middle-speed}
    options: {green: установленной, yellow: уменьшенной, yellow-green: промежуточной}

forms:
  shunt-plan:
    title: {ru: План манёвра, en: Shunting plan}
    source: station
    kind: shunting
    roles: [shunter, station]
    message:
      - {say: "дежурный,", repeat: no}
      - key: с {from-track:первого} [пути] на {track:первый} путь
      - key: "{cars} <cars>"
    reply:
      - optional: <understood>
      - repeat
    good:
      - Дежурный, с 5 на 12 путь 10 вагонов / Понятно, с 5 на 12 путь 10 вагонов
    bad:
      readback-mismatch: Дежурный, с 5 на 12 путь 10 вагонов / Понятно, с 5 на 11 путь 10 вагонов

  shunt-forward:
    title: {ru: Движение вперёд, en: Move forward}
    source: station
    kind: shunting
    roles: [shunter, driver]
    values: {direction: forward}
    act: move
    whistle: "-"
    means: [forward]
    message:
      - {say: "<to-driver>,", repeat: no}
      - key: "{direction}"
      - optional: на {track:первый} [свободный] путь
      - optional: на (вытяжку|вагоны|горку)
      - optional: за [светофор] {beyond}
      - optional: до [светофора] {until} [запрещающего|синего|красного]
      - optional: ", {signal} {aspect}"
      - optional: ", <speed>"
    reply:
      - optional: <understood>
      - ({direction:еду}|еду)
      - на {track:первый} [свободный] путь
      - optional: на (вытяжку|вагоны|горку)
      - за [светофор] {beyond}
      - до [светофора] {until} [запрещающего|синего|красного]
      - ", {signal} {aspect}"
      - ", <speed>"
    good:
      - Машинист Фомин, поехали вперёд на вытяжку за М22, Н5 белый / Понятно, еду на вытяжку за М22, Н5 белый
      - Машинист Фомин, поехали вперёд на 3 путь, путь свободен, скорость 40 / Понятно, еду вперёд на 3 путь, путь свободен, скорость 40
    bad:
      move-at-danger: Машинист Фомин, поехали вперёд за М22, Н5 красный / Понятно, еду за М22, Н5 красный
      track-not-clear: Машинист Фомин, поехали вперёд на 3 путь, скорость 40 / Понятно, еду на 3 путь, скорость 40

  shunt-back:
    title: {ru: Движение назад, en: Move back}
    source: station
    kind: shunting
    roles: [shunter, driver]
    values: {direction: back}
    act: move
    whistle: "--"
    degree: 2
    means: ["back #track|signal-name", поехали назад]
    message:
      - {say: "<to-driver>,", repeat: no}
      - key: "{direction}"
      - optional: на {track:первый} [свободный] путь
      - optional: на (вытяжку|вагоны|горку)
      - optional: за [светофор] {beyond}
      - optional: до [светофора] {until} [запрещающего|синего|красного]
      - optional: ", {signal} {aspect}"
      - optional: ", <speed>"
      - {say: ", я на (подножке|площадке|земле|вагоне|междупутье) {side}", means: riding|light-engine|self|on-right|on-left}
    reply:
      - optional: <understood>
      - "{direction:еду}"
      - на {track:первый} [свободный] путь
      - optional: на (вытяжку|вагоны|горку)
      - за [светофор] {beyond}
      - до [светофора] {until} [запрещающего|синего|красного]
      - ", {signal} {aspect}"
      - ", <speed>"
      - optional: вагонами вперёд
    good:
      - Машинист Фомин, поехали назад на 12 путь на вагоны. М22 белый, я на подножке справа / Понятно, осаживаю на 12 путь на вагоны, М22 белый
    bad:
      missing-element: Машинист Фомин, поехали назад на 12 путь. М22 белый / Понятно, осаживаю на 12 путь, М22 белый
      limit-exceeded: Машинист Фомин, поехали назад на 12 путь, путь свободен, скорость 40, я на подножке слева / Понятно, осаживаю на 12 путь, путь свободен, скорость 40

  shunt-aspect:
    title: {ru: Показание попутного светофора, en: Aspect on the way}
    source: station
    kind: shunting
    roles: [shunter, driver]
    message:
      - {key: "<to-driver>,", repeat: no}
      - key: "{signal} {aspect}"
    reply:
      - optional: <understood>
      - repeat
    good:
      - Машинист Фомин, М24 белый / Понятно, М24 белый
    bad:
      readback-mismatch: Машинист Фомин, М24 синий / Понятно, М24 белый

  shunt-distance:
    title: {ru: Расстояние до вагонов, en: Distance count}
    source: station
    kind: shunting
    roles: [shunter, driver]
    means: "room #cars"
    message:
      - {say: "<to-driver>,", repeat: no}
      - optional: заезжаем на {track:первый} путь,
      - key: (места на|осталось|до вагонов) {cars} <cars>
    reply:
      - optional: <understood>
      - repeat
    good:
      - Машинист Фомин, заезжаем на 12 путь, места на 20 вагонов / Заезжаем на 12 путь, места на 20 вагонов
    bad:
      missing-element: Места на 10 вагонов / Места на 10 вагонов

  shunt-slow:
    title: {ru: Тише, en: Slower}
    source: station
    kind: shunting
    roles: [shunter, driver]
    whistle: ".."
    message:
      - {say: "<to-driver>,", repeat: no}
      - optional: (места на|осталось|до вагонов) {cars} <cars>,
      - key: тише
    reply:
      - optional: <understood>
      - (места на|осталось|до вагонов) {cars} <cars>,
      - {optional: тише, shown: yes}
    good:
      - Машинист Фомин, места на 5 вагонов, тише / Места на 5 вагонов
    bad:
      readback-mismatch: Машинист Фомин, места на 5 вагонов, тише / Места на 15 вагонов

  shunt-stop:
    title: {ru: Остановка, en: Stop}
    source: station
    kind: shunting
    roles: [shunter, driver]
    whistle: "..."
    means: ["остановка|стоять|стоп|остановиться -#track -signal-name -place -#cars -relation"]
    message:
      - key: <to-driver>,
      - key: (остановка|стой|стоп)
    reply: none
    good:
      - Машинист Фомин, остановка
    bad:
      informal-word: Машинист Фомин, остановка, пожалуйста

  shunt-permit:
    title: {ru: Разрешение выехать при запрещающем, en: Permission to pass a prohibiting signal}
    source: station
    kind: permission
    roles: [station, driver]
    act: permit
    degree: 3
    values: {ready: ready}
    means: [allowed запрещающий signal-name -by-permission]
    message:
      - {say: "машинист {addressee},", repeat: no}
      - {optional: "составитель {shunter},", repeat: no}
      - key: <permit> (выезжать|выехать|проехать|проследовать)
      - optional: с {from-track:первого} пути
      - key: (при запрещающем|под запрещающий) {signal}
      # A route that is set to a named track ends there.
      - {say: "до {until},", means: [short-of, "course.to #track"]}
      - {say: далее по сигналам., means: [сигнал, "course.to #track"]}
      - маршрут {ready}.
      - {say: "<station-sign>", repeat: no}
    reply:
      - optional: <understood>
      - машинист {name}.
      - repeat
    good:
      - Машинист Фомин, составитель Гусев, разрешаю выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам. Маршрут готов. ДСП Ершова / Машинист Фомин. Разрешаете выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам, маршрут готов / Верно. Составитель Гусев / Верно, выполняйте
    bad:
      no-confirmation: Машинист Фомин, составитель Гусев, разрешаю выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам. Маршрут готов. ДСП Ершова / Машинист Фомин. Разрешаете выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам, маршрут готов

  shunt-past-danger:
    title: {ru: Движение под запрещающий, en: Move past a prohibiting signal}
    source: station
    kind: shunting
    roles: [shunter, driver]
    act: pass-danger
    degree: 3
    message:
      - {say: "<to-driver>,", repeat: no}
      - {key: "{direction}", repeat: no}
      - optional: на {track:первый} [свободный] путь
      - optional: на (вытяжку|вагоны|горку)
      - key: (под запрещающий|при запрещающем) {signal}
      - до {until}
      - по разрешению дежурного,
      - далее по сигналам
    reply:
      - optional: <understood>
      - ({direction:еду}|еду)
      - repeat
    good:
      - Машинист Фомин, составитель Гусев, разрешаю выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам. Маршрут готов. ДСП Ершова / Машинист Фомин. Разрешаете выезжать с 5 пути при запрещающем Н5 до М28, далее по сигналам, маршрут готов / Верно, выполняйте / Машинист Фомин, поехали вперёд на вытяжку под запрещающий Н5 до М28 по разрешению дежурного, далее по сигналам / Понятно, еду на вытяжку под запрещающий Н5 до М28 по разрешению дежурного, далее по сигналам
    bad:
      move-at-danger: Машинист Фомин, поехали вперёд под запрещающий Н5 до М28, далее по сигналам / Понятно, еду под запрещающий Н5 до М28, далее по сигналам

  shunt-part-route:
    title: {ru: Неполный маршрут, en: A partial route}
    source: station
    kind: permission
    roles: [station, shunter]
    degree: 3
    message:
      - {say: "машинист {addressee},", repeat: no}
      - {optional: "составитель {shunter},", repeat: no}
      - key: (открываю [вам] светофор {signal}|светофор {signal} открываете)
      - до {until}.
      - <station-sign>
    reply:
      - optional: <understood>
      - (светофор {signal} открываете|открываю [вам] светофор {signal})
      - до {until}.
      - (<shunter-sign>|машинист {name})
    good:
      - Машинист Фомин, составитель Гусев, открываю вам светофор М22 до М24, с 10 пути выпускаю тепловоз. М24 синий. ДСП Ершова / Понятно, светофор М22 открываете до М24 с синим огнём. С 10 пути выпускаете тепловоз. Составитель Гусев / Верно. ДСП Ершова
    bad:
      readback-mismatch: Машинист Фомин, открываю вам светофор М22 до М24. М24 синий. ДСП Ершова / Понятно, светофор М22 открываете до М26 с синим огнём. Составитель Гусев / Верно

  shunt-cease:
    title: {ru: Прекращение манёвров, en: Cease shunting}
    source: station
    kind: shunting
    roles: [station, shunter]
    message:
      - {say: "машинист {addressee},", repeat: no}
      - {optional: "составитель {shunter},", repeat: no}
      - на {track:первом} пути
      - key: прекратите манёвры,
      - optional: (на {from-track:первый} путь принимаю поезд|по {from-track:первому} пропускаю).
      - {say: "<station-sign>", repeat: no}
    reply:
      - optional: <understood>
      - optional: дежурный
      - на {track:первом} пути
      - манёвры прекращены,
      - стоим.
      - (<shunter-sign>|машинист {name})
    good:
      - Машинист Фомин, составитель Гусев, на 5 пути прекратите манёвры, на 6 путь принимаю поезд. ДСП Ершова / Машинист Фомин, остановка / Дежурный! На 5 пути манёвры прекращены, стоим. Составитель Гусев / На 5 пути манёвры прекращены, стоим. Машинист Фомин
    bad:
      readback-mismatch: Машинист Фомин, на 5 пути прекратите манёвры. ДСП Ершова / На 6 пути манёвры прекращены, стоим. Машинист Фомин

  brake-apply:
    title: {ru: Пробное торможение, en: "Brake test, apply"}
    source: signals п. 60
    kind: shunting
    roles: [inspector, driver]
    values: {brakes: apply}
    whistle: "."
    message:
      - {say: "<to-driver>,", repeat: no}
      - key: ((произведите|) пробное {brakes}|(произведите|дайте|выполните) {brakes}|{brakes} состав)
    reply:
      - optional: <understood>
      - "(произвожу|выполняю|) [пробное] {brakes}"
    good:
      - Машинист Фомин, произведите пробное торможение / Понятно, торможу
    bad:
      readback-mismatch: Машинист Фомин, произведите пробное торможение / Понятно, отпускаю

  brake-release:
    title: {ru: Отпуск тормозов, en: "Brake test, release"}
    source: signals п. 60
    kind: shunting
    roles: [inspector, driver]
    values: {brakes: release}
    whistle: ".."
    message:
      - {say: "<to-driver>,", repeat: no}
      - key: "(произведите|дайте|) {brakes} (тормозов|тормоза)"
    reply:
      - optional: <understood>
      - "(произвожу|выполняю|) {brakes} (тормозов|тормоза|)"
    good:
      - Машинист Фомин, отпустите тормоза / Понятно, отпускаю тормоза
    bad:
      no-readback: Машинист Фомин, отпустите тормоза / Понял

  hump:
    title: {ru: Роспуск с горки, en: Humping}
    source: signals п. 89
    kind: shunting
    roles: [station, driver]
    act: hump
    message:
      - {say: "<to-driver>,", repeat: no}
      - optional: горочный [светофор] {aspect},
      - key: <hump>
      - optional: "(с|) {pace} скоростью"
      - optional: ", <speed>"
    reply:
      - optional: <understood>
      - repeat
    good:
      - Машинист Фомин, горочный жёлтый, начинаем роспуск с уменьшенной скоростью / Понятно, горочный жёлтый, роспуск с уменьшенной скоростью
    bad:
      move-at-danger: Машинист Фомин, горочный красный, начинаем роспуск / Понятно, горочный красный, роспуск
      aspect-conflict: Машинист Фомин, горочный жёлтый, роспуск с установленной скоростью / Понятно, горочный жёлтый, роспуск с установленной скоростью

  hump-stop:
    title: {ru: Прекращение роспуска, en: Stop humping}
    source: signals п. 89
    kind: shunting
    roles: [station, driver]
    whistle: "..."
    message:
      - {say: "<to-driver>,", repeat: no}
      - optional: горочный [светофор] {aspect},
      - key: <cease> роспуск
    reply:
      - optional: <understood>
      - repeat
    good:
      - Машинист Фомин, горочный красный, прекратите роспуск / Понятно, горочный красный, прекращаю роспуск
    bad:
      no-readback: Машинист Фомин, прекратите роспуск

  hump-back:
    title: {ru: Осаживание с горки, en: Draw back from the hump}
    source: signals п. 89
    kind: shunting
    roles: [station, driver]
    whistle: "--"
    message:
      - {say: "<to-driver>,", repeat: no}
      - key: <draw-back> (вагоны|состав|) с горки [назад]
    reply:
      - optional: <understood>
      - repeat
    good:
      - Машинист Фомин, осадите вагоны с горки назад / Понятно, осаживаю вагоны с горки
    bad:
      no-readback: Машинист Фомин, осадите вагоны с горки назад / Принял

  free-shunting:
    title: {ru: Другая маневровая команда, en: Another shunting command}
    source: station
    kind: shunting
    roles: [shunter, driver]
    fallback: yes
    act: move
    message:
      - <to-driver>
    reply:
      - facts
    good:
      - Машинист Фомин, сожми состав / Понятно, сжимаю состав
    bad:
      readback-mismatch: Машинист Фомин, сожми состав / Понятно, растягиваю состав
