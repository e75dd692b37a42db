version: 1

# Each kind of form is a topic, and so are the signals. The first name is shown.
topics:
  cab: {ru: [Кабина, переговоры в кабине], en: Cab}
  radio: {ru: [Поездная радиосвязь, радио], en: Train radio}
  emergency: {ru: [Экстренные сообщения, аварийные], en: Emergency messages}
  alert: {ru: [Срабатывание средств контроля, тревога], en: Detector alarms}
  shunting: {ru: [Манёвры, маневровая работа], en: Shunting}
  permission: {ru: [Разрешения дежурного], en: The station officer's permissions}
  securing: {ru: [Закрепление], en: Securing}
  securing-report: {ru: [Доклады о закреплении], en: Securing reports}
  signals: {ru: [Сигналы], en: Signals}

# How a value is told in Russian, where its slot's title and the value would not read as a phrase.
# A key is a slot, or FORM/slot or KIND/slot for one use of it.
told:
  speed: скорость {} км/ч
  km: "{} км"
  track: "{} путь"
  from-track: с {} пути
  main-track: по {} главному пути
  order: приказ № {}
  distance: тормозной путь {} м
  norm: норма {} м
  near: не ближе {} м
  far: не дальше {} м
  approach: до светофора {} м
  cars: "вагонов: {}"
  shoes: "башмаков: {}"
  train: поезд № {}
  loco: локомотив № {}
  switch: стрелка № {}
  name: ваша фамилия {}
  addressee: фамилия собеседника {}
  destination: следующая станция {}
  cause: из-за {}
  remark: "замечено: {}"
  aspect: "показание: {}"
  track-aspect: "на путевом светофоре: {}"
  light: "{} светофор"
  signal: литер {}
  permit: {order: получен приказ, written: получено письменное разрешение}
  clear: путь {}
  ready: маршрут {}
  state: светофор {}
  parity: {even: чётный путь, odd: нечётный путь}
  end: с {} стороны
  side: вы на подножке {}
  direction: {forward: движение вперёд, back: движение назад}
  halt: "{}"
  way: по {}
  tightness: плотность {} с
  pressure: в тормозной магистрали {} атм
  route-set/track: на {} путь
  readiness-minute/aspect: "на выходном: {}"
  readiness-minute/track-aspect: "на локомотивном: {}"
  readiness-first-station/aspect: "на выходном: {}"
  readiness-first-station/track-aspect: "на локомотивном: {}"
  cab-02/speed: прицепка со скоростью {} км/ч
  cab-08/distance: замерено {} м
  cab-27/from-track: подход по {} пути
  cab-27/track: приём на {} путь
  entry-wrong-track/track: на {} путь
  entry-order/track: на {} путь
  departure-to-station/clear: перегон {}
  repeater-faulty/state: основной светофор {}
  set-back-closed/state: {closed: движение по нему закрыто}
  through-route/state: {open: входной и выходной открыты}
  shunt-plan/track: на {} путь
  shunt-back/track: на {} путь
  shunt-distance/cars: "до сцепления вагонов: {}"
  shunt-slow/cars: "до сцепления вагонов: {}"
  shunting/signal: светофор {}
  permission/signal: светофор {}

# A drill takes one case of the form, and one value from each list in it; other slots take their `examples`.
# An even train meets the signals Ч and runs on the second main track; an exit signal bears its track's number.
cases:
  cab-03:
    - {aspect: [two-yellow, two-yellow-flashing], track: [3, 4, 5, 6], speed: [25, 40, 50]}
    - {aspect: [green, yellow], track: [3, 4, 5, 6], speed: [25, 40]}
  cab-04: [{light: [exit, route]}]
  cab-06: [{speed: [60, 70, 80, 90, 100]}]
  cab-07: [{speed: [15, 25, 40, 50, 60]}]
  cab-09: [{speed: [15, 25, 40, 50]}]
  cab-10: [{speed: [15, 25, 40, 50]}]
  cab-12: [{speed: [60, 70, 80, 90]}]
  cab-13: [{speed: [40, 50, 60]}]
  cab-14: [{speed: [40, 50, 60]}]
  cab-23: [{track: [1, 2], speed: [60, 70, 80]}]
  cab-24: [{track: [1, 2], speed: [40, 50, 60]}]
  cab-25: [{track: [1, 2], speed: [25, 40, 50]}]
  cab-27: [{from-track: [1, 2]}]
  route-set: [{from-track: [1, 2], track: [3, 4, 5]}]
  exit-signal-speed:
    - {aspect: green, track: [1, 2], speed: [60, 70, 80]}
    - {aspect: yellow, track: [1, 2], speed: [40, 50, 60]}
    - {aspect: two-yellow, track: [3, 4, 5], speed: [25, 40]}
  yellow-pressure: [{aspect: yellow, speed: [40, 50, 60]}, {aspect: two-yellow, light: entry, speed: [25, 40]}]
  readiness-minute:
    - {aspect: green, track-aspect: green, speed: [25, 40]}
    - {aspect: yellow, track-aspect: yellow, speed: [25, 40]}
  readiness-first-station:
    - {aspect: green, track-aspect: green, speed: [25, 40]}
    - {aspect: yellow, track-aspect: yellow, speed: [25, 40]}
  departure-at-danger:
    - {train: [74, 2318], from-track: 4, main-track: 2, light: exit, signal: Ч4}
    - {train: [1605, 3041], from-track: 3, main-track: 1, light: exit, signal: Н3}
  departure-route-signal:
    - {train: [74, 2318], from-track: 4, main-track: 2, light: route, signal: ЧМ4, until: Ч2}
    - {train: [1605, 3041], from-track: 3, main-track: 1, light: route, signal: НМ3, until: Н1}
  departure-cab-signals:
    - {train: [74, 2318], from-track: 6, main-track: 2, light: exit, signal: Ч6}
    - {train: [1605, 6127], from-track: 5, main-track: 1, light: exit, signal: Н5}
  departure-to-station:
    - {train: [74, 2318], main-track: 2, clear: clear}
    - {train: [1605, 3041], main-track: 1, clear: clear}
  departure-open-signal:
    - {train: [74, 2318], track: 4, signal: Ч4, state: open}
    - {train: [1605, 3041], track: 3, signal: Н3, state: open}
  route-indicator-faulty: [{signal: [Н3, Н5, Ч4, Ч6]}]
  repeater-faulty: [{light: [exit, route], signal: [Н3, Н5, Ч4, Ч6], state: open}]
  set-back-closed: [{state: closed}]
  entry-wrong-track:
    - {train: [74, 2318], from-track: 1, track: [2, 4, 6]}
    - {train: [1605, 3041], from-track: 2, track: [1, 3, 5]}
  entry-order:
    - {train: [74, 2318], light: entry, signal: Ч}
    - {train: [1605, 3041, 6127], light: entry, signal: Н}
  entry-dispatcher: [{light: entry}]
  through-route: [{state: open}]
  reception-side: [{track: [3, 4, 5, 6]}]
  reception-calling-on: [{light: entry, signal: [Н, Ч]}]
  speed-warning: [{speed: [15, 25, 40]}]
  emergency-stop: [{cause: [неисправности компрессора, обрыва контактного провода, срабатывания защиты]}]
  emergency-helper:
    - {series: [ВЛ80, ВЛ10], section: [А, Б], cause: [пробоя изоляции, излома токоприёмника]}
  uncouple: [{track: [2, 3, 4, 5]}]
  shunt-forward: [{signal: [М8, М14], aspect: white}]
  shunt-back: [{track: [3, 7, 12], signal: [М8, М22], aspect: white}]
  shunt-aspect: [{signal: [М8, М14, М22], aspect: [white, blue]}]
  shunt-distance: [{cars: [10, 15, 20]}]
  shunt-slow: [{cars: [2, 3, 5]}]
  shunt-permit: [{signal: [М8, М14]}]
  shunt-past-danger: [{signal: [М8, М14]}]
  shunt-part-route: [{signal: [М8, М14]}]
