version: 1

lexicon:
  track:
    kind: thing
    exclusive: no
    line: {words: [путь, колея], weak: yes}
    route-set: [маршрут]
    points: [стрелка, стрелочный, стрелочный перевод, остряк, крестовина, сбрасывающий остряк, сбрасывающая стрелка,
      стрелочка, перевод + points-position, электропривод, контррельс]
    rail: [рельс, головка рельса, плеть, накладка, рельсовый, нить]
    gauge: [габарит]
    wire: [провод, контактная сеть, контактный провод, контактная подвеска, контактный, сеть, струна, фиксатор,
      изолятор, контактка, подвеска, несущий трос]
    mast: [опора]
    shoe: [башмак, тормозной башмак, упор, тормозной упор, башмачок, клин, накаточный]
    kilometre: {words: [км, пикет], weak: yes}
    fouling-post: [предельный столбик, столбик]
    joint: [стык, изостык, изолирующий стык]
    block-section: [блок-участок, участок, рельсовая цепь]
    substation: [подстанция, тяговая подстанция]
    relay-case: [релейный шкаф, релейный]
    feeder: [фидер]
    sensor: [датчик]
    possession: [окно + work, окно + stretch, окно + span, окно + stop, окно + ban, технологическое окно]

  track-kind:
    kind: state
    contrast: yes
    main: [главный, прямой, по прямому, напрямую]
    side: {words: [боковой, на бок!, по боку!, с отклонением, отклонение, неспециализированный, боковушка, на боковую!,
      боком!], safety: yes}

  # Tracks that go by what they are for.
  track-use:
    kind: state
    contrast: yes
    bypass: [обводной, обводный, обгонный]
    running: [ходовой + line, ходовому пути, тракционный, деповский + line]
    connecting: [соединительный]
    catch: [улавливающий, предохранительный]
    turnback: [оборотный]

  way:
    kind: state
    opposites: yes
    right-way: [правильный]
    wrong-way: {words: [неправильный], safety: yes}

  parity:
    kind: state
    opposites: yes
    safety: yes
    even: [чётный, чёт]
    odd: [нечётный, нечет]

  neighbour:
    kind: state
    own-line: [своему пути, нашему пути, вашему пути, своём пути, нашем пути, вашем пути, свой путь, наш путь, ваш путь,
      своего пути, нашего пути, вашего пути]
    next-line: [соседний, смежный]

  points-position:
    kind: state
    safety: yes
    normal: [плюс, плюсовой, нормальное положение]
    reverse: [минус, минусовый, переведённое положение]

  locking:
    kind: state
    opposites: yes
    locked: [замкнуть, замыкать, на замок, на закладку, заперта!, заперты!, запереть + points, запирать + points,
      заблокировать, блокировать]
    unlocked: [разомкнуть, размыкать, отпереть, разблокировать]

  occupancy:
    kind: state
    opposites: yes
    about: [line, stretch, level-crossing, place, block-section]
    clear: [свободный, свободно, свободность, освободить, освобождать, освобождение, чисто, чистый,
      пусто + level-crossing, пустой + line, пустой + level-crossing, никого нет, никого!, машин нет, освободиться,
      ни души, пусто, очистился! + stretch]
    occupied: [занятый, занять, занимать, занятость, на вагоны!, загромождать, загородить, перегородить,
      перегораживать, загораживать, забит!, забита!, забиты!]

  readiness:
    kind: state
    opposites: yes
    about: [route-set]
    ready: [готовый, готовность, приготовлен!, приготовлена!, приготовленный, собран!]
    not-ready: {words: [неготовый, разобран!, разобрать + route-set], safety: yes}

  correctness:
    kind: state
    opposites: yes
    set-right: [приготовлен правильно, приготовлен верно, по маршруту + points]
    set-wrong: {words: [приготовлен неправильно, приготовлен неверно, приготовлен не правильно, не по маршруту], safety: yes}

  coding:
    kind: state
    opposites: yes
    coded: [кодированный, кодируемый]
    uncoded: [некодированный, некодируемый]

  line-part:
    kind: thing
    station-area: [станция, разъезд, раздельный пункт]
    stretch: [перегон]

  place:
    kind: thing
    level-crossing: [переезд, переездный, переездной, настил]
    footway: [переход, пешеходный переход]
    bridge: [мост]
    overpass: [путепровод, эстакада, виадук]
    tunnel: [тоннель, туннель]
    platform: [платформа, перрон, остановочный пункт, пассажирская платформа]
    terminal: [вокзал]
    throat: [горловина]
    curve: [кривая]
    crossover: [съезд]
    boundary: [граница станции, граница]
    neutral-section: [нейтральная вставка, нейтралка, вставка]
    air-gap: [воздушный промежуток, токораздел, секционный изолятор]
    headshunt: [вытяжка, вытяжной]
    dead-end: [тупик, тупиковый, призма, тупиковый упор]
    hump-yard: [горка, горб]
    depot: [депо]
    pit: [канава]
    fuelling: [экипировка, заправка, экипироваться]
    goods-yard: [грузовой двор]
    warehouse: [пакгауз, склад, рампа]
    weighbridge: [весы, весовой]
    siding: [подъездной, необщего пользования]
    oil-terminal: [нефтебаза]
    elevator: [элеватор]
    works-site: [завод, комбинат, фабрика, лесозавод, хлебозавод, мелькомбинат]
    quarry: [карьер]
    supply-base: [база]
    timber-yard: [лесосклад,
      лесобаза, пилорама]
    power-plant: [котельная, тэц, грэс]
    container-yard: [контейнерная площадка, терминал]
    repair-track: [ремонтный путь, ремонтный]
    stabling: [отстой]
    wash: [мойка, промывка, моечный]
    post-box: [пост, блок-пост, блокпост, вышка, пост эц]
    turning: [треугольник, поворотный круг]
    workshop: [цех, мастерская]
    slope: [насыпь]
    cutting: [выемка]
    verge: [обочина, откос,
      кювет]
    six-foot: [междупутье]
    halt-end: [конечная!, конечной!, конечную!]
    servicing-point: [пто, птол,
      пункт техобслуживания]
    booking-office: [касса]

  yard:
    kind: thing
    reception-yard: [парк прибытия, парк приёма]
    departure-yard: [парк отправления, отправочный]
    sorting-yard: [сортировочный, подгорочный]
    transit-yard: [транзитный парк,
      парк транзитный]
    servicing-yard: [технический парк,
      ранжирный]
    reception-departure-yard: {words: [приёмо-отправочный], implies: [reception-yard, departure-yard]}
    any-yard: {words: [парк], weak: yes}

  gradient:
    kind: state
    uphill: [подъём, в гору]
    downhill: [спуск, уклон, под уклон, под гору]

  attendance:
    kind: state
    opposites: yes
    attended: [охраняемый, дежурный есть + level-crossing, есть дежурный + level-crossing, дежурный на месте,
      дежурная на месте, с дежурным + level-crossing]
    unattended: [неохраняемый, дежурного нет, дежурной нет, нет дежурного, нет дежурной, без дежурного, без дежурной,
      дежурного там нет, дежурной там нет, дежурного на переезде нет, дежурный отсутствует]

  earthing:
    kind: action
    safety: yes
    opposites: yes
    earthed: [заземлить, заземлять, заземление]
    unearthed: [заземление снято, снять заземление, снимать заземление, заземление снимаю, заземление сняли, разземлить]

  closure:
    kind: thing
    barrier: [шлагбаум, узп]
    gate: [ворота]
    door: [дверь, створка, дверца]
    hatch: [люк, крышка]
    window: [окно]
    cock: [концевой кран, концевой]
    side-board: [борт]

  side:
    kind: state
    safety: yes
    opposites: yes
    on-right: [справа, правый, направо, вправо]
    on-left: [слева, левый, налево, влево]

  end:
    kind: state
    safety: yes
    head: [голова, головной, от локомотива + inspect, за локомотивом + wagon, начало состава, начало поезда]
    tail: [хвост, хвостовой, последний вагон, конец состава, конец поезда, в конце состава, последние вагоны,
      последние!, последних!, последними!]
    middle: [середина, средняя часть, посередине, посредине, середка]
    both: [с обеих сторон, с двух сторон, с обоих концов, с двух концов, с каждой стороны]

  compass:
    kind: state
    safety: yes
    north: [север, северный]
    south: [юг, южный]
    east: [восток, восточный]
    west: [запад, западный]

  order-in-line:
    kind: state
    ahead: {words: [впереди, спереди, передний, впередиидущий], weak: yes}
    behind: [сзади, позади, задний, следом, вслед, вслед идущий, за вами!, за нами!, за мной!]

  heading:
    kind: state
    oncoming: [встречный, навстречу]
    same-way: [попутный]

  height:
    kind: state
    upper: [верхний, сверху]
    lower-one: [нижний, снизу]

  platform-kind:
    kind: state
    island: [островной]
    lateral: [береговой]

  inness:
    kind: state
    everyday: yes
    opposites: yes
    inside: [внутри, внутрь, изнутри, внутренний]
    outside: [снаружи, наружу, наружный, внешний]

  distance-rank:
    kind: state
    nearer: [ближний, ближайший!]
    further: [дальний]

  # Where a move ends or when it starts, against the landmark or event that follows.
  relation:
    kind: relation
    short-of: [до, перед, к, ко!, у, не доезжая, не доходя, раньше!, прежде, возле, не заезжая]
    upon: {words: [поверх], weak: yes}
    past: [за, после!, мимо, вслед за, следом за, позади + place]

  # Which of two tracks or places a move leaves, and which it goes to.
  course:
    kind: relation
    from: [с, со!, из, от]
    to: [на, в, во!]
    along: [по, через]
