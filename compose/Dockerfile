# Written by `wayside compose`.
ARG BASE=python:3.11-slim
FROM $BASE
# A base from `wayside base` has all of these already, and then pip needs no network.
RUN PIP_BREAK_SYSTEM_PACKAGES=1 python3 -m pip install --no-cache-dir --disable-pip-version-check \
    'msgpack>=1.1' 'pydantic>=2.9' 'pyvcd>=0.5' 'pyyaml>=6.0.1' 'pyzmq>=26' 'rich>=13.8' 'starlette>=0.40' 'typer>=0.16' 'uvicorn>=0.30'
COPY shared/ services/ /opt/wayside/
RUN chmod -R a+rX /opt/wayside && python3 -m compileall -q /opt/wayside \
    && printf '#!/bin/sh\nexec python3 -m wayside.cli "$@"\n' > /usr/local/bin/wayside \
    && chmod 755 /usr/local/bin/wayside
ENV PYTHONPATH=/opt/wayside PYTHONUNBUFFERED=1 WAYSIDE_HOME=/tmp/home LANG=C.UTF-8
USER 10001:10001
CMD ["wayside", "--help"]
