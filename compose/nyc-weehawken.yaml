# Written by `wayside compose nyc-weehawken`. Change the line and write it again, rather than edit it.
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
    interval: 5s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: nyc-weehawken, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: nyc-weehawken}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  terminal:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, terminal]
    labels: {wayside.location: terminal, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  weehawken:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, weehawken]
    labels: {wayside.location: weehawken, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  tunnel:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, tunnel]
    labels: {wayside.location: tunnel, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  west-portal:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, west-portal]
    labels: {wayside.location: west-portal, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: nyc-weehawken}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: nyc-weehawken}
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
