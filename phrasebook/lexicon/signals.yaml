version: 1

lexicon:
  signal:
    kind: thing
    exclusive: no
    light: {words: [светофор, сигнал], weak: yes}
    lineside: [путевой, напольный, основной]
    repeater: [повторительный, повторитель]
    route-indicator: [маршрутный указатель, указатель, индикатор]
    board: [щит, диск]
    flag: [флаг, флажок]
    sign: [знак, сигнальный знак]
    stop-signal: [сигнал остановки]
    detonator: [петарда]
    next-signal: [следующего светофора, следующего сигнала, следующего проходного]

  signal-kind:
    kind: thing
    contrast: yes
    entry: [входной, вход]
    exit: [выходной, выход]
    route: [маршрутный]
    block: [проходной]
    distant: {words: [предвходной, предупредительный], implies: block}
    cab: [локомотивный, локомотивный светофор]
    shunting-signal: [маневровый светофор, маневровый сигнал, карлик, карликовый]
    hump-signal: [горочный]
    obstruction: [заградительный, заградительная сигнализация]
    protecting: [светофор прикрытия]
    group: [групповой]

  aspect:
    kind: state
    safety: yes
    about: [signal-kind, signal-name, lineside, repeater, board, flag]
    green: {words: [зелёный, зелёненький, один зелёный, зелёный немигающий], implies: [open, lit], exact: yes}
    yellow: {words: [жёлтый, жёлтенький, один жёлтый, жёлтый немигающий, один жёлтый немигающий, немигающий жёлтый,
      жёлтый не мигает, жёлтый не мигающий], implies: [open, lit], exact: yes}
    two-yellow: {words: [два жёлтых!, двух жёлтых!, двумя жёлтыми!, двум жёлтым!, два жёлтые!], implies: [open, lit],
      exact: yes}
    two-yellow-flashing: {words: [два жёлтых верхний мигающий, два жёлтых верхний мигает, два жёлтых мигающих,
      два жёлтых из них верхний мигающий, два жёлтых огня верхний мигающий, два жёлтых с верхним мигающим],
      implies: [open, lit], exact: yes}
    three-yellow: {words: [три жёлтых!], implies: [open, lit], exact: yes}
    yellow-flashing: {words: [жёлтый мигающий, мигающий жёлтый, жёлтый мигает, мигает жёлтый, один жёлтый мигающий,
      один мигающий жёлтый, жёлтый моргает], implies: [open, lit], exact: yes}
    green-flashing: {words: [зелёный мигающий, мигающий зелёный, зелёный мигает, мигает зелёный, один зелёный мигающий],
      implies: [open, lit], exact: yes}
    two-green: {words: [два зелёных!], implies: [open, lit], exact: yes}
    yellow-green: {words: [жёлтый и зелёный, жёлтый с зелёным, зелёный и жёлтый, зелёный с жёлтым, жёлто-зелёный],
      implies: [open, lit], exact: yes}
    red-yellow: {words: [красно-жёлтый, жёлтый с красным, красный с жёлтым, жёлто-красный, кж], exact: yes}
    red: {words: [красный, красненький], implies: [closed, lit]}
    blue: {words: [синий], implies: [closed, lit]}
    white: {words: [белый, лунно-белый, беленький], implies: [open, lit]}
    white-flashing: {words: [лунно-белый мигающий, белый мигающий, мигающий белый, мигающий лунно-белый, пригласительный],
      implies: [open, lit], exact: yes}

  lamp:
    kind: state
    opposites: yes
    about: [signal-kind, signal-name, signal, lighting]
    lit: {words: [гореть, загореться, светить, зажечься], weak: yes}
    dark: {words: [погаснуть, гаснуть, погасший, потухнуть, потухший, негорящий, тёмный, погашен!, погашенный,
      не виден, потушен! + signal, мёртвый, темно, не светит]}

  openness:
    kind: state
    safety: yes
    opposites: yes
    about: [signal-kind, signal-name, closure, stretch]
    open: [открыть, открывать, открытый, открытие, разрешающий, поднять + barrier, распахнуть, открыться, приоткрыть,
      отворить, нараспашку, настежь]
    closed: [закрыть, закрывать, закрытый, закрытие, запрещающий, перекрыть, перекрывать, перекрытие, запереть,
      запирать, опустить + barrier, опускать + barrier, захлопнуть, прикрыть + closure, задраить]

  stripe:
    kind: state
    one-stripe: [одна зелёная полоса, одна полоса, зелёная полоса]
    two-stripes: [две зелёные полосы, две полосы]

  flag-state:
    kind: state
    opposites: yes
    unfurled: [развёрнутый, развёрнут!, развернуть + flag]
    furled: [свёрнутый, свёрнут!, свернуть + flag]

  edge:
    kind: state
    about: [danger-area, pushing-zone]
    start: [начало, начаться, начинаться, заезжать + danger-area, въезжать + danger-area, входить + danger-area]
    end: [конец, кончиться, кончаться, закончиться, заканчиваться, окончание, проехать + danger-area, позади + danger-area,
      проследовали! + danger-area, прошли! + danger-area, миновать + danger-area]

  warning:
    kind: thing
    exclusive: no
    danger-area: [опасное место, опасный участок]
    restriction: {words: [ограничение, ограничить, предупреждение, ограничивать], not: lifted}
    velocity: {words: [скорость], weak: yes}
    local: {words: [<railway>], weak: yes}
    norm: [норма, положено!, норматив, нормативный, допустимый, допускается!]
    braking-distance: [тормозной путь, затормозили! за, остановились! за + norm, встали! за + norm]
    pushing-zone: [толкание, подталкивание]
    readiness-minute: [минута готовности]

  sound:
    kind: thing
    any-sound: {words: [свисток, гудок, тифон, свистеть, свистнуть, сигналить, посигналить, гудеть, звуковой,
      звуковой сигнал, подать сигнал, подавать сигнал, дать сигнал, давать сигнал, сигнал подаю, сигналы подаю,
      подать тифон, подавать тифон, подать свисток, подавать свисток, сигнализировать, погудеть, просигналить, дудеть,
      сигналю!, сигналим!], weak: yes}
    warning-sound: {words: [оповестительный, оповестительный сигнал], implies: any-sound}
    vigilance-sound: {words: [сигнал бдительности], implies: any-sound}
    general-alarm: {words: [общая тревога], implies: any-sound}
    fire-alarm: {words: [пожарная тревога], implies: any-sound}

  blast:
    kind: state
    long: [длинный]
    short: [короткий]

  alarm:
    kind: state
    safety: yes
    alarm-0: [тревога ноль]
    alarm-1: [тревога один, тревога первая, первая тревога]
    alarm-2: [тревога два, тревога вторая, вторая тревога]

  cab-codes:
    kind: thing
    codes: [код, кодирование]

  detector:
    kind: thing
    hot-box-detector: [ктсм, понаб]
    derailment-detector: [укспс]

  block-system:
    kind: thing
    automatic-block: [автоблокировка]
    semi-automatic-block: [полуавтоблокировка, полуавтоматическая блокировка]
    telephone-block: [телефонные средства, телефонная связь]
    token-block: [жезл, электрожезловая!]

  authority:
    kind: thing
    contrast: yes
    order: [приказ, указание, регистрируемый приказ]
    written: [письменное разрешение, путевая записка, разрешение на бланке, бланк зелёного цвета]
    oral: [устный]

  leave:
    kind: action
    opposites: yes
    allowed: {words: [разрешить, разрешать, разрешение], weak: yes}
    forbidden: {words: [запретить, запрещать, запрет, запрещённый]}

  validity:
    kind: state
    opposites: yes
    in-force: [действует!, действуют!, в силе, сохраняться, вводиться, ввести + restriction, продлить + restriction,
      продлевать + restriction, действовать + restriction, оставаться + restriction, остаться + restriction,
      сохранить + restriction, действительный]
    lifted: {words: [снять + restriction, снимать + restriction, отменить + restriction, отменять + restriction,
      отмена + restriction, аннулировать, отменить + possession, отмена + possession, закончить действие,
      недействительный, снятие + restriction], safety: yes}
