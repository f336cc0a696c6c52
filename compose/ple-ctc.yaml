# Written by `wayside compose ple-ctc`. Change the line and write it again, rather than edit it.
x-location: &location
  pull_policy: never
  security_opt: [no-new-privileges]
  tmpfs: [/tmp]
  volumes: ['key:/run/wayside:ro']
  image: ${WAYSIDE_IMAGE:-wayside:local}
  user: 10001:10001
  read_only: true
  cap_drop: [ALL]
  dns: [127.0.0.1]
  healthcheck:
    test: [CMD-SHELL, find /tmp/alive -newermt '-10 seconds' | grep -q .]
    interval: 10s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: ple-ctc, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: ple-ctc}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  office:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, office]
    labels: {wayside.location: office, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  qa:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, QA]
    labels: {wayside.location: QA, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp23-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp23.2]
    labels: {wayside.location: mp23.2, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp25-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp25.0]
    labels: {wayside.location: mp25.0, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  df:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, DF]
    labels: {wayside.location: DF, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp27-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp27.6]
    labels: {wayside.location: mp27.6, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  river:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, river]
    labels: {wayside.location: river, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp28-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp28.5]
    labels: {wayside.location: mp28.5, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp29-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp29.1]
    labels: {wayside.location: mp29.1, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp29-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp29.8]
    labels: {wayside.location: mp29.8, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  po:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, PO]
    labels: {wayside.location: PO, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bg:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, BG]
    labels: {wayside.location: BG, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  co:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, CO]
    labels: {wayside.location: CO, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  eg:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, EG]
    labels: {wayside.location: EG, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  eg-analyzer:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, EG-analyzer]
    labels: {wayside.location: EG-analyzer, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp37-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp37.1]
    labels: {wayside.location: mp37.1, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  rp:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, RP]
    labels: {wayside.location: RP, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  rk:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, RK]
    labels: {wayside.location: RK, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: ple-ctc}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: ple-ctc}
    networks:
      telephone: {}
      host: {}
    ports: ['127.0.0.1:${WAYSIDE_PANEL_PORT:-7470}:7470']
    environment: {WAYSIDE_PANEL_PORT: '${WAYSIDE_PANEL_PORT:-7470}'}
    depends_on: [switchboard]
networks:
  line: {internal: true}
  telephone: {internal: true}
  host: {}
volumes:
  key:
    driver_opts: {type: tmpfs, device: tmpfs, o: 'size=64k,uid=10001,gid=10001,mode=0700'}
