# Written by `wayside compose prr-xenia-dayton`. Change the line and write it again, rather than edit it.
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
    labels: {wayside.location: switchboard, wayside.line: prr-xenia-dayton, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: prr-xenia-dayton}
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
    labels: {wayside.location: mp1.0, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp2-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp2.0]
    labels: {wayside.location: mp2.0, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp4-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp4.0]
    labels: {wayside.location: mp4.0, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp6-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp6.2]
    labels: {wayside.location: mp6.2, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp7-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp7.2]
    labels: {wayside.location: mp7.2, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp8-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp8.2]
    labels: {wayside.location: mp8.2, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp9-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp9.2]
    labels: {wayside.location: mp9.2, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp11-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp11.2]
    labels: {wayside.location: mp11.2, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp13-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp13.4]
    labels: {wayside.location: mp13.4, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp14-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp14.4]
    labels: {wayside.location: mp14.4, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: prr-xenia-dayton}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: prr-xenia-dayton}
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
