# Written by `wayside compose ple-coded`. Change the line and write it again, rather than edit it.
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
    interval: 28s
    timeout: 10s
    start_period: 5m
services:
  switchboard:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, switchboard]
    labels: {wayside.location: switchboard, wayside.line: ple-coded, wayside.home: '${WAYSIDE_HOME:-}'}
    networks:
      telephone:
        aliases: [switchboard]
      host: {}
    environment: {WAYSIDE_SPEED: '${WAYSIDE_SPEED:-1}', WAYSIDE_SEED: '${WAYSIDE_SEED:-0}', WAYSIDE_TIMETABLE: '${WAYSIDE_TIMETABLE:-true}',
      WAYSIDE_LINE: ple-coded}
    build:
      context: ..
      dockerfile: compose/Dockerfile
      args: {BASE: '${WAYSIDE_BASE:-python:3.11-slim}'}
    pull_policy: build
    ports: ['127.0.0.1::7400']
    volumes: ['key:/run/wayside']
  mckeesport:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mckeesport]
    labels: {wayside.location: mckeesport, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp1-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp1.4]
    labels: {wayside.location: mp1.4, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp2-9:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp2.9]
    labels: {wayside.location: mp2.9, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp4-3:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp4.3]
    labels: {wayside.location: mp4.3, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp5-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp5.8]
    labels: {wayside.location: mp5.8, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp7-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp7.4]
    labels: {wayside.location: mp7.4, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp9-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp9.1]
    labels: {wayside.location: mp9.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp10-7:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp10.7]
    labels: {wayside.location: mp10.7, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp12-3:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp12.3]
    labels: {wayside.location: mp12.3, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp13-9:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp13.9]
    labels: {wayside.location: mp13.9, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  pittsburgh:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, pittsburgh]
    labels: {wayside.location: pittsburgh, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp16-7:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp16.7]
    labels: {wayside.location: mp16.7, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp17-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp17.6]
    labels: {wayside.location: mp17.6, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp19-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp19.1]
    labels: {wayside.location: mp19.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp20-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp20.5]
    labels: {wayside.location: mp20.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp22-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp22.1]
    labels: {wayside.location: mp22.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp23-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp23.6]
    labels: {wayside.location: mp23.6, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp24-9:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp24.9]
    labels: {wayside.location: mp24.9, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp26-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp26.5]
    labels: {wayside.location: mp26.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp28-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp28.1]
    labels: {wayside.location: mp28.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp29-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp29.6]
    labels: {wayside.location: mp29.6, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp31-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp31.1]
    labels: {wayside.location: mp31.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp32-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp32.5]
    labels: {wayside.location: mp32.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp34-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp34.2]
    labels: {wayside.location: mp34.2, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  west-aliquippa:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, west-aliquippa]
    labels: {wayside.location: west-aliquippa, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp37-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp37.1]
    labels: {wayside.location: mp37.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp38-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp38.5]
    labels: {wayside.location: mp38.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp40-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp40.0]
    labels: {wayside.location: mp40.0, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp41-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp41.5]
    labels: {wayside.location: mp41.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp43-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp43.1]
    labels: {wayside.location: mp43.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp44-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp44.5]
    labels: {wayside.location: mp44.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  college:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, college]
    labels: {wayside.location: college, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp47-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp47.8]
    labels: {wayside.location: mp47.8, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp49-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp49.4]
    labels: {wayside.location: mp49.4, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp51-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp51.2]
    labels: {wayside.location: mp51.2, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp52-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp52.8]
    labels: {wayside.location: mp52.8, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp54-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp54.4]
    labels: {wayside.location: mp54.4, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  wampum:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, wampum]
    labels: {wayside.location: wampum, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp57-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp57.0]
    labels: {wayside.location: mp57.0, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp58-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp58.1]
    labels: {wayside.location: mp58.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp59-8:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp59.8]
    labels: {wayside.location: mp59.8, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bo-junction:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bo-junction]
    labels: {wayside.location: bo-junction, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp62-9:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp62.9]
    labels: {wayside.location: mp62.9, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp64-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp64.5]
    labels: {wayside.location: mp64.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp66-0:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp66.0]
    labels: {wayside.location: mp66.0, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp67-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp67.6]
    labels: {wayside.location: mp67.6, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp69-1:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp69.1]
    labels: {wayside.location: mp69.1, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp70-6:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp70.6]
    labels: {wayside.location: mp70.6, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp72-2:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp72.2]
    labels: {wayside.location: mp72.2, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp73-7:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp73.7]
    labels: {wayside.location: mp73.7, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp75-4:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp75.4]
    labels: {wayside.location: mp75.4, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp76-9:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp76.9]
    labels: {wayside.location: mp76.9, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  mp78-5:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, mp78.5]
    labels: {wayside.location: mp78.5, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  youngstown:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, youngstown]
    labels: {wayside.location: youngstown, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  field:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, field]
    labels: {wayside.location: field, wayside.line: ple-coded}
    networks:
      telephone: {}
      line: {}
    depends_on: [switchboard]
  bus:
    <<: *location
    command: [python3, -m, wayside.runtime.containers.inside, bus]
    labels: {wayside.location: bus, wayside.line: ple-coded}
    networks:
      telephone: {}
      line:
        aliases: [bus-line]
    depends_on: [switchboard]
  panel:
    <<: *location
    command: [python3, -m, wayside.panel.contained]
    labels: {wayside.location: panel, wayside.line: ple-coded}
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
