# Written by `wayside compose prr-new-paris`. Change the line and write it again, rather than edit it.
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
    interval: 14s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: prr-new-paris, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: prr-new-paris}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  mp1-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp1.0]
    labels: {wayside.location: mp1.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp2-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp2.0]
    labels: {wayside.location: mp2.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp4-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp4.0]
    labels: {wayside.location: mp4.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp6-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp6.0]
    labels: {wayside.location: mp6.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp7-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp7.0]
    labels: {wayside.location: mp7.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp8-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp8.0]
    labels: {wayside.location: mp8.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp9-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp9.0]
    labels: {wayside.location: mp9.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp10-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp10.8]
    labels: {wayside.location: mp10.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp12-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp12.6]
    labels: {wayside.location: mp12.6, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp13-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp13.6]
    labels: {wayside.location: mp13.6, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp14-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp14.6]
    labels: {wayside.location: mp14.6, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp15-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp15.6]
    labels: {wayside.location: mp15.6, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp17-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp17.2]
    labels: {wayside.location: mp17.2, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp19-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp19.0]
    labels: {wayside.location: mp19.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp20-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp20.0]
    labels: {wayside.location: mp20.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp20-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp20.8]
    labels: {wayside.location: mp20.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp21-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp21.8]
    labels: {wayside.location: mp21.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp23-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp23.8]
    labels: {wayside.location: mp23.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp25-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp25.8]
    labels: {wayside.location: mp25.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp26-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp26.8]
    labels: {wayside.location: mp26.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp27-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp27.8]
    labels: {wayside.location: mp27.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp28-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp28.8]
    labels: {wayside.location: mp28.8, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp30-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp30.4]
    labels: {wayside.location: mp30.4, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp32-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp32.0]
    labels: {wayside.location: mp32.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp33-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp33.0]
    labels: {wayside.location: mp33.0, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: prr-new-paris}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: prr-new-paris}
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
