# A department's server. See docs/server.md.

x-environment: &environment
  DATABASE_URL: postgres://gascalc:${POSTGRES_PASSWORD:?set it in .env}@postgres/gascalc
  REDIS_URL: redis://redis
  GASCALC_URL: ${GASCALC_URL:?set it in .env}
  GASCALC_PROXIES: ${GASCALC_PROXIES:-1}
  GASCALC_NOTE_SECONDS: ${GASCALC_NOTE_SECONDS:-}
  GASCALC_ORDER_SECONDS: ${GASCALC_ORDER_SECONDS:-}
  GASCALC_SWEEP_SECONDS: ${GASCALC_SWEEP_SECONDS:-}
  GASCALC_S3_BUCKET: ${GASCALC_S3_BUCKET:-}
  GASCALC_S3_ENDPOINT: ${GASCALC_S3_ENDPOINT:-}
  GASCALC_S3_REGION: ${GASCALC_S3_REGION:-}
  GASCALC_S3_ACCESS_KEY: ${GASCALC_S3_ACCESS_KEY:-}
  GASCALC_S3_SECRET_KEY: ${GASCALC_S3_SECRET_KEY:-}
  GASCALC_PULSE_FILE: /tmp/pulse
  EMAIL_URL: ${EMAIL_URL:-}
  EMAIL_FROM: ${EMAIL_FROM:-}

x-logging: &logging
  driver: local # it rotates

x-gascalc: &gascalc
  build: .
  init: true
  restart: unless-stopped
  logging: *logging
  environment: *environment
  volumes:
    - data:/data
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_started }
  healthcheck:
    test: ["CMD-SHELL", 'find "$$GASCALC_PULSE_FILE" -mmin -2 | grep -q .']
    start_period: 1m

services:
  migrate:
    <<: *gascalc
    command: [gascalc, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck: { disable: true }

  web:
    <<: *gascalc
    command: [gunicorn, --config, "python:gascalc.site.gunicorn"]
    environment:
      <<: *environment
      PORT: "8000"
      WEB_CONCURRENCY: ${WEB_CONCURRENCY:-4}
    ports:
      - 127.0.0.1:${GASCALC_PORT:-8000}:8000 # for the proxy alone
    stop_grace_period: 35s
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import os, urllib.request as r; r.urlopen(f"http://127.0.0.1:{os.environ['PORT']}/health/")
      start_period: 1m

  # Notes and submissions. Multiply it: docker compose up -d --scale worker=3
  worker:
    <<: *gascalc
    command: [celery, --quiet, --app, gascalc.site.celery, worker, --concurrency, "1",
      --queues, "builds,submissions", --without-gossip, --without-mingle, --without-heartbeat]
    cpu_shares: 128 # typing comes first
    stop_grace_period: 30s

  # Printed forms, archives and letters. Apart, so that no note waits for a whole group's forms.
  order-worker:
    <<: *gascalc
    command: [celery, --quiet, --app, gascalc.site.celery, worker, --concurrency, "2",
      --queues, "orders,mail", --without-gossip, --without-mingle, --without-heartbeat]
    cpu_shares: 128
    stop_grace_period: 30s

  sweep:
    <<: *gascalc
    command: [gascalc, sweep]

  postgres:
    image: postgres:15-bookworm
    # By default a failed statement is logged with its values.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    restart: unless-stopped
    logging: *logging
    environment:
      POSTGRES_USER: gascalc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, gascalc]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7-bookworm
    # Nothing is kept: the database knows every job.
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD, redis-cli, ping]

volumes:
  data:
  database:
