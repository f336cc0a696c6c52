# Written by `wayside compose prr-xenia-foster`. Change the line and write it again, rather than edit it.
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
    interval: 15s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: prr-xenia-foster, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: prr-xenia-foster}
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
    labels: {wayside.location: mp1.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp2-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp2.0]
    labels: {wayside.location: mp2.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp3-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp3.8]
    labels: {wayside.location: mp3.8, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp5-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp5.6]
    labels: {wayside.location: mp5.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp6-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp6.6]
    labels: {wayside.location: mp6.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp7-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp7.6]
    labels: {wayside.location: mp7.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp8-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp8.6]
    labels: {wayside.location: mp8.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp10-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp10.4]
    labels: {wayside.location: mp10.4, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp12-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp12.4]
    labels: {wayside.location: mp12.4, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp13-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp13.4]
    labels: {wayside.location: mp13.4, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp14-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp14.2]
    labels: {wayside.location: mp14.2, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp15-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp15.2]
    labels: {wayside.location: mp15.2, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp17-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp17.2]
    labels: {wayside.location: mp17.2, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp19-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp19.0]
    labels: {wayside.location: mp19.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp20-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp20.0]
    labels: {wayside.location: mp20.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp21-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp21.0]
    labels: {wayside.location: mp21.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp22-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp22.0]
    labels: {wayside.location: mp22.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp23-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp23.6]
    labels: {wayside.location: mp23.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp25-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp25.0]
    labels: {wayside.location: mp25.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp26-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp26.0]
    labels: {wayside.location: mp26.0, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp26-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp26.6]
    labels: {wayside.location: mp26.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp27-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp27.6]
    labels: {wayside.location: mp27.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp29-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp29.6]
    labels: {wayside.location: mp29.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp30-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp30.6]
    labels: {wayside.location: mp30.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp31-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp31.6]
    labels: {wayside.location: mp31.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp32-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp32.6]
    labels: {wayside.location: mp32.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp34-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp34.6]
    labels: {wayside.location: mp34.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp35-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp35.6]
    labels: {wayside.location: mp35.6, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: prr-xenia-foster}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: prr-xenia-foster}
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
