# Written by `wayside compose juniper-junction`. Change the line and write it again, rather than edit it.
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
    interval: 7s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: juniper-junction, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: juniper-junction}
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
    labels: {wayside.location: office, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  aw:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, AW]
    labels: {wayside.location: AW, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  alder:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, Alder]
    labels: {wayside.location: Alder, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  ae:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, AE]
    labels: {wayside.location: AE, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp3-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp3.1]
    labels: {wayside.location: mp3.1, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  jn:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, JN]
    labels: {wayside.location: JN, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  foot:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, Foot]
    labels: {wayside.location: Foot, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  ledge:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, Ledge]
    labels: {wayside.location: Ledge, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  summit:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, Summit]
    labels: {wayside.location: Summit, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  tm:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, TM]
    labels: {wayside.location: TM, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  larkspur:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, Larkspur]
    labels: {wayside.location: Larkspur, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: juniper-junction}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: juniper-junction}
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
