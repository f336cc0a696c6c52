# Written by `wayside compose nyc-amsterdam`. Change the line and write it again, rather than edit it.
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
    labels: {wayside.location: switchboard, wayside.line: nyc-amsterdam, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: nyc-amsterdam}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  hoffmans:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, hoffmans]
    labels: {wayside.location: hoffmans, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bridge-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bridge-1]
    labels: {wayside.location: bridge-1, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bridge-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bridge-2]
    labels: {wayside.location: bridge-2, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bridge-3:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bridge-3]
    labels: {wayside.location: bridge-3, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bridge-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bridge-4]
    labels: {wayside.location: bridge-4, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bridge-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bridge-5]
    labels: {wayside.location: bridge-5, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  amsterdam:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, amsterdam]
    labels: {wayside.location: amsterdam, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  carrier-monitor:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, carrier-monitor]
    labels: {wayside.location: carrier-monitor, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: nyc-amsterdam}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: nyc-amsterdam}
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
