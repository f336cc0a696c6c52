# Written by `wayside compose block-day`. Change the line and write it again, rather than edit it.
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
    interval: 26s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: block-day, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: block-day}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  b00:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b00]
    labels: {wayside.location: b00, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b01:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b01]
    labels: {wayside.location: b01, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b02:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b02]
    labels: {wayside.location: b02, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b03:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b03]
    labels: {wayside.location: b03, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b04:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b04]
    labels: {wayside.location: b04, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b05:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b05]
    labels: {wayside.location: b05, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b06:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b06]
    labels: {wayside.location: b06, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b07:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b07]
    labels: {wayside.location: b07, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b08:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b08]
    labels: {wayside.location: b08, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b09:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b09]
    labels: {wayside.location: b09, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b10:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b10]
    labels: {wayside.location: b10, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b11:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b11]
    labels: {wayside.location: b11, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b12:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b12]
    labels: {wayside.location: b12, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b13:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b13]
    labels: {wayside.location: b13, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b14:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b14]
    labels: {wayside.location: b14, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b15:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b15]
    labels: {wayside.location: b15, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b16:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b16]
    labels: {wayside.location: b16, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b17:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b17]
    labels: {wayside.location: b17, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b18:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b18]
    labels: {wayside.location: b18, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b19:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b19]
    labels: {wayside.location: b19, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b20:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b20]
    labels: {wayside.location: b20, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b21:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b21]
    labels: {wayside.location: b21, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b22:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b22]
    labels: {wayside.location: b22, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b23:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b23]
    labels: {wayside.location: b23, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b24:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b24]
    labels: {wayside.location: b24, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b25:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b25]
    labels: {wayside.location: b25, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b26:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b26]
    labels: {wayside.location: b26, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b27:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b27]
    labels: {wayside.location: b27, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b28:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b28]
    labels: {wayside.location: b28, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b29:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b29]
    labels: {wayside.location: b29, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b30:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b30]
    labels: {wayside.location: b30, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b31:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b31]
    labels: {wayside.location: b31, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b32:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b32]
    labels: {wayside.location: b32, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b33:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b33]
    labels: {wayside.location: b33, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b34:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b34]
    labels: {wayside.location: b34, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b35:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b35]
    labels: {wayside.location: b35, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b36:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b36]
    labels: {wayside.location: b36, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b37:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b37]
    labels: {wayside.location: b37, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b38:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b38]
    labels: {wayside.location: b38, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b39:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b39]
    labels: {wayside.location: b39, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b40:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b40]
    labels: {wayside.location: b40, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b41:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b41]
    labels: {wayside.location: b41, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b42:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b42]
    labels: {wayside.location: b42, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b43:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b43]
    labels: {wayside.location: b43, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b44:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b44]
    labels: {wayside.location: b44, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b45:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b45]
    labels: {wayside.location: b45, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b46:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b46]
    labels: {wayside.location: b46, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b47:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b47]
    labels: {wayside.location: b47, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  b48:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, b48]
    labels: {wayside.location: b48, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: block-day}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: block-day}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: block-day}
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
