version: 1

lexicon:
  condition:
    kind: state
    opposites: yes
    about: [equipment, safety-device, brake, signal, signal-kind, automation]
    sound-state: {words: [исправный, исправно, исправность, работоспособный, работает!, работают!, в норме, нормально,
      нормальный,
      в порядке, без замечаний, замечаний нет, нет замечаний, замечаний не имею, держат!, целый, штатно!, благополучно,
      в работе + equipment, действует! + block-system, действуют! + any-brake, без неисправностей, порядок + own-train],
      implies: well}
    faulty: {words: [неисправный, неисправность, отказ, отказать, отказывать, выйти из строя, вышел из строя, вышла из строя,
      вышли из строя, вышло из строя, сломать, сломанный, поломка, повредить, повреждение, повреждённый, сбой, барахлить,
      замечание, нерабочий, больной + wagon, пропали! + any-brake, дефект, дефектный, брак, негодный, сломаться, сгореть,
      перегореть, разбить, сорвать + seal, погнуть, пробой, заглохнуть, не действует + block-system,
      остановился! + compressor, встал! + compressor, остановился! + fan, встал! + fan], implies: amiss}

  # What a trouble and a condition have in common: «искрит» contradicts «без замечаний».
  wellness:
    kind: state
    well: {weak: yes}
    amiss: {weak: yes}

  quality:
    kind: state
    everyday: yes
    opposites: yes
    good: {words: [хороший, эффективный, достаточный + any-brake], implies: sound-state}
    poor: {words: [плохой, плохо, слабый, слабо, неудовлетворительный, вялый], implies: faulty}

  level:
    kind: state
    everyday: yes
    high: [высокий, повышенный, завышенный, выше!, больше нормы, сверх нормы]
    low: [низкий, заниженный, пониженное! + voltage, ниже!, меньше нормы]

  sufficiency:
    kind: state
    everyday: yes
    opposites: yes
    enough: [хватить, хватать, достаточно, достаточный]
    scarce: {words: [мало, недостаточно, нехватка, на исходе, маловато], implies: low}

  agreement:
    kind: state
    everyday: yes
    opposites: yes
    matching: [соответствовать, совпадать, совпасть, сходиться, сойтись]
    at-variance: [расходиться, разойтись, расхождение, несоответствие, отличаться]

  heat:
    kind: state
    cold: {words: [холодный + equipment, остыть], implies: sound-state}

  trouble-end:
    kind: action
    quenched: {words: [потушить + fire, затушить, погасить + fire, ликвидировать + fire], implies: finish}

  harm:
    kind: thing
    casualty: [пострадавший, пострадать, раненый, ранить, травма, травмировать, жертва, погибший]

  automation:
    kind: thing
    exclusive: no
    crossing-automation: [автоматика, сигнализация]
    tripping: {words: [срабатывание, сработать, срабатывать, сработка], weak: yes}

  presence:
    kind: state
    opposites: yes
    present: {words: [в наличии, наличие, на месте! + papers, на месте! + seal, на месте! + tail-light], weak: yes}
    absent: {words: [кончиться, закончиться + equipment,
      пропасть, пропадать, исчезнуть, потерять, утерянный, кончиться + equipment, кончаться + equipment, потеря, утеря,
      израсходовать], implies: [faulty, dark, off]}

  clearance:
    kind: state
    opposites: yes
    in-gauge: [в габарите, габарит есть, габарит соблюдён, габарит обеспечен, габарит не нарушен, не нарушен габарит,
      соблюдать + gauge, соблюсти + gauge, есть! + gauge]
    out-of-gauge: [негабарит, нарушен габарит, габарит нарушен, нарушение габарита, габарита нет, нет габарита,
      за габарит, вне габарита, нарушить + gauge, нарушение + gauge, за предельным]
    gauge-unknown: [сведений о нарушении габарита не имею, сведений о нарушении габарита не имеет,
      сведений о нарушении габарита нет, сведений о габарите не имею,
      сведений о габарите нет, о габарите сведений нет, о нарушении габарита сведений нет, по габариту сведений нет,
      сведений по габариту нет, габарит неизвестен, о габарите не известно]

  # What is wrong with a train or the line.
  trouble:
    kind: thing
    contrast: yes
    implies: amiss
    not: well
    fire: {words: [пожар, возгорание, горим!, пламя, загорание, открытый огонь, загорелся! + stock, тлеть], implies: danger}
    smoke: [дым, дымить, задымление, дымление, гарь]
    sparks: [искра, искрить, искрение]
    overheating: [нагрев, греться, греть, перегрев, нагреться, грение, горячий, перегреться, тёплый, раскалённый]
    dragging: [волочение, волочиться, волочить, тащиться, свисать]
    flat: [ползун, выбоина, навар]
    seized: [юз, заклинить, заклинивание, заклиненный]
    leak: [утечка, течь, протечка, разлив, подтекать, травить, дутьё]
    smell: [запах, пахнуть]
    knock: [стук, стучать, шум, скрежет]
    jolt: [толчок в пути, просадка, перекос, выброс, выброс пути, боковой толчок]
    broken-rail: {words: [излом, лопнуть, трещина, лопнувший], implies: danger}
    washout: {words: [размыв, размыть, подтопление, обвал, оползень, подтопить, затопить, промоина, осыпь], implies: danger}
    breakage: {words: [обрыв, оборвать, оборванный, разрыв, порвать], implies: danger}
    sagging: [провис, провиснуть, провисание, провисать]
    parting: {words: [саморасцеп, саморасцепиться], implies: danger}
    derailment: {words: [сход, сойти с рельсов, сошёл с рельсов, сошли с рельсов, с рельсов, с рельс, сошёл!, сошли!,
      сошла!, крушение, опрокинуться], implies: danger}
    runaway: {words: [ушли вагоны, уход вагонов, вагоны ушли, ушёл вагон, самопроизвольный], implies: danger}
    collision: {words: [наезд, столкновение, сбить, наехать, столкнуться], implies: danger}
    shifted-load: [развал, сдвиг, сместиться, смещение, сдвинуться, развалиться]
    wheel-slip: [боксование, буксовать, боксовать, буксование, пробуксовка, пробуксовывать]

  obstacle:
    kind: thing
    any-obstacle: {words: [препятствие, предмет, помеха], weak: yes}
    tree: {words: [дерево], implies: any-obstacle}
    vehicle: {words: [автомобиль, машина, грузовик, трактор, автобус, фура, легковушка, автотранспорт],
      implies: [any-obstacle, occupied]}
    animal: {words: [скот, корова, лось, животное, стадо, лошадь, коза, собака, кабан, медведь, олень],
      implies: [any-obstacle, occupied]}
    stones: {words: [камень, шпала], implies: any-obstacle}

  hazard:
    kind: thing
    exclusive: no
    danger: [авария, аварийный, угроза, угрожать]
    forced: [вынужденный, вынужденно]
    gas: [газ]
    petroleum: [нефть, нефтепродукт, нефтегазопродукт]

  weather:
    kind: thing
    everyday: yes
    fog: [туман]
    ice: [гололёд, обледенение, наледь, изморозь]
    snow: [снег, метель, занос, снегопад, замести, заметать, сугроб]
    wind: [ветер, боковой ветер, ураган, шквал]
    rain: [дождь, ливень, гроза]
    visibility: {words: [видимость], weak: yes}
