version: 1

lexicon:
  stock:
    kind: thing
    exclusive: no
    any-train: {words: [поезд, состав, подвижной состав], weak: yes}
    own-train: {words: [по поезду, по составу], implies: any-train}
    other-train: {words: [по встречному], implies: [any-train, oncoming]}
    wagon: [вагон, группа, отцеп]
    engine: [локомотив, сплотка]
    cab-room: [кабина]
    engine-unit: [секция]
    machine-room: [машинное отделение, дизельное помещение, кузов, машинный, дизельный, высоковольтная камера]
    roof: [крыша]
    saloon: [салон]
    vestibule: [тамбур]
    cargo: [груз]
    explosives: [<explosives>]
    dangerous-goods: [опасный груз, опасные грузы, ядовитый, аммиак, хлор, кислота, с опасным!, с опасными!]
    oversize: [негабаритный]

  traction:
    kind: thing
    diesel: {words: [тепловоз], implies: engine}
    electric: {words: [электровоз], implies: engine}
    shunter-engine: {words: [маневровый], implies: [engine, diesel]}
    helper: {words: [вспомогательный локомотив, вспомогательный, помощь + stretch, резервный локомотив, помощь + summon,
      помощь + end, помощь + wait, помогать + end, оказывать помощь, оказать помощь, оказание помощи], implies: engine}
    banker: {words: [толкач, подталкивающий], implies: engine}
    trolley: [дрезина, мотовоз, автомотриса, мотриса, ссп]
    steam: {words: [паровоз], implies: engine}

  train-kind:
    kind: thing
    contrast: yes
    passenger: [пассажирский]
    express: {words: [скорый, экспресс], implies: passenger}
    high-speed: {words: [скоростной, высокоскоростной, сапсан, ласточка], implies: passenger}
    suburban: [пригородный, электричка, электропоезд, дизель-поезд, моторвагонный, мвпс]
    freight: [грузовой, товарный, товарняк]
    pick-up-freight: {words: [сборный], implies: freight}
    container-train: {words: [контейнерный], implies: freight}
    heavy: {words: [тяжеловесный, длинносоставный, повышенной длины, повышенной массы], implies: freight}
    mail: [почтовый]
    luggage: [багажный]
    mail-and-luggage: {words: [почтово-багажный], implies: [mail, luggage]}
    works: [хозяйственный, рабочий поезд, хозпоезд, путевая машина, путеукладчик, вертушка, щебнеочистительный,
      выправочный, балластёр]
    fire-train: [пожарный]
    breakdown-train: [восстановительный]
    snowplough: [снегоочиститель, снегоуборочный, снегоуборщик, снегоуборка]
    track-recorder: [путеизмеритель, путеизмерительный, дефектоскоп]
    military: [воинский]

  car-kind:
    kind: thing
    contrast: yes
    tank: {words: [цистерна, бочка, наливной], implies: wagon}
    gondola: {words: [полувагон], implies: wagon}
    boxcar: {words: [крытый], implies: wagon}
    flatcar: {words: [платформ!, платформы! + shunt, платформы! + placing, платформы! + transfer, платформы! + coupling,
      фитинговый], implies: wagon}
    hopper: {words: [хоппер, зерновоз, цементовоз, дозатор, минераловоз], implies: wagon}
    reefer: {words: [рефрижератор, рефрижераторный, изотермический, рефсекция], implies: wagon}
    dump-car: {words: [думпкар], implies: wagon}
    transporter: {words: [транспортёр], implies: wagon}
    motor-car: {words: [моторный],
      implies: wagon}
    trailer-car: {words: [прицепной], implies: wagon}
    dining-car: {words: [ресторан],
      implies: wagon}
    staff-car: {words: [штабной], implies: wagon}
    sleeper: {words: [купейный],
      implies: wagon}
    open-sleeper: {words: [плацкартный], implies: wagon}

  load:
    kind: state
    opposites: yes
    loaded: [гружёный, гружённый]
    empty: [порожний, порожняк, пустой]

  cover:
    kind: state
    barrier-cars: {words: [прикрытие], safety: yes}

  # What wagons carry.
  goods:
    kind: thing
    everyday: yes
    coal: [уголь, угольный]
    ore: [руда, окатыш]
    ballast: [щебень, щебёнка, гравий, балласт]
    timber: [лес, лесоматериал, пиломатериал, кругляк, лесной + dead-end]
    grain: [зерно, пшеница]
    cement: [цемент]
    metal: [металл, металлолом, прокат]
    fertiliser: [удобрение]
    petrol: [бензин]
    fuel-oil: [мазут]
    containers: [контейнер]

  brake:
    kind: thing
    any-brake: {words: [тормоз, тормозной, колодка], weak: yes}
    train-brake: {words: [автотормоз, автоматический тормоз, пневматический, пневматика, воздушный тормоз],
      implies: any-brake}
    hand-brake: {words: [ручной тормоз, ручник, стояночный, стояночный тормоз, ручной], implies: any-brake}
    direct-brake: {words: [вспомогательный тормоз, прямодействующий, вспомогательный + any-brake, локомотивный тормоз,
      вспомогательный кран, кран вспомогательного тормоза], implies: any-brake}
    electro-pneumatic: {words: [эпт, электропневматический], implies: any-brake}
    regenerative: {words: [рекуперация, рекуперативный, рекуперировать], implies: electric-brake}
    rheostatic: {words: [реостатный, реостат], implies: electric-brake}
    electric-brake: {words: [электрический + any-brake, электротормоз, электродинамический],
      implies: any-brake}

  braking:
    kind: action
    safety: yes
    opposites: yes
    about: [brake]
    apply: {words: [тормозить, затормозить, торможение, затормаживать, зажать, зажимать, затянуть, затягивать,
      закрутить, закручивать, на тормозах!, ступень, дайте тормоза, дай тормоза, даю тормоза, привести в действие,
      прижать, прижатие, прижимать, зажатый, удерживать, придержать + any-brake, применить + hand-brake,
      поставить + hand-brake, ставить + hand-brake, держите! + any-brake, держу! + any-brake, держи! + any-brake,
      держим! + any-brake], implies: [stop, slower]}
    release: [отпустить, отпускать, отпуск, растормозить, растормаживать, открутить, откручивать, раскрутить, отжать,
      снять + hand-brake, снимать + hand-brake, отойти + any-brake, оттормозить, ослабить + hand-brake,
      распустить + hand-brake, отпущенный]

  braking-kind:
    kind: state
    safety: yes
    service: {words: [служебный], implies: apply, exact: yes}
    emergency: {words: [экстренный, экстренно], implies: apply, exact: yes}

  brake-mode:
    kind: state
    mountain: [горный режим, горный + distributor, горный + brake-mode]
    flatland: [равнинный]
    medium: [средний режим]

  grouping:
    kind: state
    series: [последовательный, сериесный]
    parallel: [параллельный]
    series-parallel: [последовательно-параллельный]

  standby:
    kind: state
    opposites: yes
    primary: [основной + equipment]
    reserve: [резервный + equipment, запасной + equipment]

  test-kind:
    kind: state
    safety: yes
    full: [полное! + brake-test, полного! + brake-test, полную! + brake-test, полная! + brake-test, полному! + brake-test]
    shortened: [сокращённый]
    technological: [технологический]

  brake-check:
    kind: thing
    brake-test: {words: [опробование, опробовать, проба, пробовать, попробовать, пробный], implies: inspect}
    tightness: [плотность]
    continuity: [целостность]
    air-pressure: {words: [давление, воздух], weak: yes}
    charging: [зарядка, зарядить, заряжать, дать воздух, давать воздух, воздух даю]
    blow-through: [продувка, продуть, продувать]

  air-main:
    kind: thing
    contrast: yes
    any-main: {words: [магистраль], weak: yes}
    brake-pipe: {words: [тормозная магистраль, в тормозной!, тм, тормозная! + air-main, тормозной! + air-main],
      implies: any-main}
    feed-pipe: {words: [напорная магистраль, напорный, питательная магистраль, питательный, главный резервуар],
      implies: any-main}
    cylinder: [тормозной цилиндр, цилиндр]
    equalising: [уравнительный, уравнительный резервуар]

  trend:
    kind: state
    falling: {words: [падать, упасть, падение, просесть, проседать, терять, снижаться, понижаться, уменьшаться,
      садиться + voltage, садиться + air-pressure, сесть + battery, уходить + air-pressure, убывать, спадать],
      implies: slower}
    rising: {words: [расти, вырасти, рост, повышаться, увеличиваться, возрастать, подниматься + air-pressure,
      усиливаться, усилиться, нарастать, прибывать + water, ползти вверх], implies: faster}
    steady: [держится!, стабильный, стабильно, не меняется, без изменений, стабилизироваться, устойчивый]

  height-change:
    kind: action
    safety: yes
    opposites: yes
    about: [equipment]
    raise: [поднять, поднимать, поднятие, подъём + pantograph]
    lower: [опустить, опускать, опускание, опустился!, сложить + pantograph, убрать + pantograph,
      убирать + pantograph]

  power:
    kind: action
    safety: yes
    opposites: yes
    about: [equipment, lighting, safety-device, brake]
    on: [включить, включать, включение, подключить, подключать, врубить, запустить, запускать, запуск, завести,
      заводить, зажечь + lighting, зажигать + lighting, подать + voltage, подавать + voltage, подача + voltage,
      дать + voltage, давать + voltage, под напряжением, подать + heating, подавать + heating, под тягой, в тяге,
      собрать схему, собирать схему, восстановить + breaker, включиться, заработать, перезапустить, перезапускать,
      перезапуск, врубать, запитать, взять + pulling, набрать + pulling, набирать + pulling, дать + pulling,
      давать + pulling, в работе + diesel-engine, на тяге, с тягой, под током]
    off: [выключить, выключать, выключение, отключить, отключать, отключение, вырубить, обесточить, заглушить, глушить,
      погасить + lighting, гасить + lighting, потушить + lighting, снять + voltage, снимать + voltage,
      снятие + voltage, снять + heating, снимать + heating, остановить + diesel-engine, останавливать + diesel-engine,
      выбег, разобрать схему, разбирать схему, сбросить + pulling, сбрасывать + pulling, снять + pulling,
      снимать + pulling, убрать + pulling, убирать + pulling, выбить + breaker, выбивать + breaker, вырубать, отрубить,
      обесточивать, накат, накатом, на выбеге, выбегом!, без тяги, без тока, снятой! + voltage]

  equipment:
    kind: thing
    pantograph: [токоприёмник, пантограф]
    voltage: [напряжение, высокое напряжение, высокое!, ток, питание, электричество]
    heating: {words: [отопление, обогрев, электроотопление, отапливать, топить], implies: voltage}
    pulling: [тяга]
    diesel-engine: [дизель]
    motor: [двигатель, тяговый двигатель, тэд]
    compressor: [компрессор]
    fan: [вентилятор, вентиляция]
    breaker: [главный выключатель, быстродействующий выключатель, защита, гв, бв, автомат, предохранитель]
    battery: [батарея, аккумулятор, аккумуляторный]
    radio: [радиостанция, радиосвязь, рация, связь, антенна]
    sand: [песок, песочница, пескоподача]
    fuel: [топливо, солярка, топливный, дизтопливо]
    oil: [масло]
    water: [вода]
    coupler: [автосцепка, замок + coupling]
    hose: [рукав]
    axle-box: [букса, буксовый]
    wheel: [колесо, колёсная пара, колёсный, бандаж, гребень]
    bogie: [тележка, ходовая часть, ходовой]
    drivers-valve: [кран машиниста, поездной кран]
    emergency-valve: [стоп-кран]
    distributor: [воздухораспределитель]
    blade: [нож, крыло]
    generator: [генератор]
    transformer: [трансформатор]
    pump: [насос]
    wiper: [стеклоочиститель, дворник]
    speedometer: [скоростемер]
    gauge-dial: [манометр]
    glass: [стекло, лобовое!, окошко, боковое стекло, лобовое стекло]
    seal: [пломба, зпу]
    spring: [рессора, пружина]
    rigging: [рычажная передача, триангель]
    extinguisher: [огнетушитель]
    grease: [смазка]
    mirror: [зеркало]
    crank: [курбель]
    shutter: [жалюзи]
    cable: [кабель]
    lamp-bulb: [лампа, лампочка]
    tank-vessel: [бак]
    uncoupling-lever: [расцепной рычаг,
      расцепной привод]
    controller: [контроллер]
    hosepipe: [шланг]

  safety-device:
    kind: thing
    any-device: {words: [приборы безопасности, устройства безопасности, системы безопасности], weak: yes}
    cab-signalling: {words: [алсн, алс, локомотивная сигнализация], implies: [any-device, signal-kind.cab]}
    club: {words: [клуб], implies: [any-device, cab-signalling]}
    saut: {words: [саут], implies: any-device}
    vigilance-device: {words: [тскбм], implies: any-device}
    autostop: {words: [эпк, автостоп], implies: any-device}

  lighting:
    kind: thing
    any-light: {words: [свет, освещение, фонарь], weak: yes}
    headlight: {words: [прожектор], implies: any-light}
    buffer-light: {words: [буферный, буферный фонарь], implies: any-light}
    tail-light: {words: [хвостовой сигнал, хвостовой огонь, хвостовой фонарь], implies: [any-light, tail]}

  brightness:
    kind: state
    safety: yes
    dim: [тусклый, притушить, приглушить, убавить + headlight, убавлять + headlight, ближний свет]
    bright: [яркий, дальний свет]

  current:
    kind: state
    direct: [постоянный]
    alternating: [переменный]
    temporary: [временный]

  radio-band:
    kind: state
    train-radio: [поездная связь, поездная радиосвязь, поездную!]
    shunting-radio: [маневровая связь, маневровая радиосвязь, маневровую!]
    short-wave: [кв, гектометровый]
    ultra-short-wave: [укв, метровый диапазон]

  control:
    kind: state
    manual: [ручное управление, вручную]
    automatic: [автоведение, автоматическое управление]

  papers:
    kind: thing
    documents: {words: [документ, поездные документы], weak: yes}
    warning-form: {words: [бланк предупреждений, бланк, ду], implies: documents}
    brake-certificate: {words: [справка], implies: documents}
    consist-list: {words: [натурный лист, натурный, натурка], implies: documents}
    route-sheet: {words: [маршрутный лист, маршрут машиниста], implies: documents}
    telephonogram: [телефонограмма]
    plan: {words: [план], weak: yes}

  crew:
    kind: state
    crew-change: [смена бригады, бригада меняется, бригаду меняем, сменить бригаду, менять бригаду, подмена бригады,
      бригада сменится, сменяемся!, сменимся!, вас сменят!, нас сменят!, вас сменит!, нас сменит!]
    engine-change: [смена локомотива, замена локомотива, локомотив меняется, локомотив меняем, сменить локомотив,
      менять локомотив, заменить локомотив, перецепка]

  people:
    kind: thing
    anyone: {words: [человек, бригада, работник, рабочий, мужчина, женщина, народ, монтёр, слесарь, специалист],
      weak: yes}
    track-worker: {words: [путеец, монтёр пути, путевая бригада, обходчик, дорожный мастер, мастер, бригадир, пч,
      дорожник, путевой рабочий, сварщик], implies: anyone}
    works-leader: {words: [руководитель работ], implies: anyone}
    car-inspector: {words: [вагонник], implies: anyone}
    electrician: {words: [электромеханик, электромонтёр, контактник, энергетик, эчк, связист, сцбист, механик сцб, шн],
      implies: anyone}
    stranger: {words: [посторонний, подозрительный, пешеход, ребёнок, подросток, прохожий, грибник, дети!, детей!,
      мальчишка, пацан, пьяный, рыбак, зацепер, хулиган, дачник, пастух, школьник, мальчик, девочка, велосипедист,
      лыжник], implies: anyone}
    traveller: {words: [пассажир, пассажирка, по салонам!, колясочник], implies: anyone}
    attendant: {words: [проводник, проводница], implies: anyone}
    medic: {words: [скорая помощь, скорую!, скорая!, врач, медик, фельдшер, скорой!, медицинский, медпомощь, доктор,
      неотложка, скорая! + casualty], implies: anyone}
    police: {words: [полиция, наряд, охрана, полицейский, милиция, вохр, росгвардия], implies: anyone}
    instructor: {words: [инструктор, машинист-инструктор], implies: anyone}
    firefighter: {words: [пожарные!, пожарных!, пожарным!, мчс, спасатель],
      implies: anyone}
    cleaner: {words: [уборщик, уборщица], implies: anyone}
