version: 1
name: Дубрава
track: non-public
line: multi-track
channel: radio
stations: [Дубрава, Ольховка]
signals: [Н2, Ч4, М22]
staff: [Ершова, Лапин]
timeouts: {cab: 8}
limits: {pass-mark: 90}
rules: {informal-word: off, no-call: 2}
forms: {cab-19: off}
