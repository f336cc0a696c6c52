# Written by `wayside compose prr-meet`. Change the line and write it again, rather than edit it.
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
    interval: 6s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: prr-meet, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: prr-meet}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  mp10-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp10.0]
    labels: {wayside.location: mp10.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp11-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp11.0]
    labels: {wayside.location: mp11.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp13-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp13.0]
    labels: {wayside.location: mp13.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp15-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp15.0]
    labels: {wayside.location: mp15.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp16-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp16.0]
    labels: {wayside.location: mp16.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp17-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp17.0]
    labels: {wayside.location: mp17.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp18-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp18.0]
    labels: {wayside.location: mp18.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp20-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp20.0]
    labels: {wayside.location: mp20.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp22-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp22.0]
    labels: {wayside.location: mp22.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp23-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp23.0]
    labels: {wayside.location: mp23.0, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: prr-meet}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: prr-meet}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: prr-meet}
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
