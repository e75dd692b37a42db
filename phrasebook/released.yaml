version: 1

# No shipped form uses these any more, but a depot's templates may.
phrases:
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
  shunting-light: одиночным|резервом|[авто] тормоза включены|автотормоза включены
  shunting-hauling: с вагонами|вагоны сзади|с составом|самоходный
  shunting-propelling: вагонами вперёд|осаживаем|осаживай|восстановительный|пожарный
  shunting-people: с людьми|с проводниками|с пассажирами|занятые людьми|негабаритный|негабарит
  coupling: (подход|подходим|подъезжаем) к (вагонам|составу)|на прицепку|на соединение|вагоноопрокидыватель
  yellow-flag: жёлтый флаг
