# See docs/deployment.md. Settings come from a file named .env beside this one.

x-confweb: &confweb
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  volumes:
    - data:/data
    - backups:/backups
  environment:
    CONFWEB_DATABASE_URL: postgres://confweb@postgres/confweb
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put a password of your own into .env}
    CONFWEB_REDIS_URL: redis://redis:6379/0
    CONFWEB_URL: ${CONFWEB_URL:-}
    # The port is open to this host alone, so whatever connects is the proxy.
    CONFWEB_PROXY: "*"
    CONFWEB_SMTP_URL: ${CONFWEB_SMTP_URL:-}
    CONFWEB_MAIL_FROM: ${CONFWEB_MAIL_FROM:-}
    CONFWEB_MAILS_PER_DAY: ${CONFWEB_MAILS_PER_DAY:-}
    CONFWEB_WEB_PROCESSES: ${CONFWEB_WEB_PROCESSES:-}
    CONFWEB_SENTENCE_MODEL: ${CONFWEB_SENTENCE_MODEL:-}
    CONFWEB_TURN_SECONDS: ${CONFWEB_TURN_SECONDS:-60}

services:
  web:
    <<: *confweb
    command: [confweb, serve, --host, 0.0.0.0, --port, "8000", --no-worker]
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as u; u.urlopen("http://127.0.0.1:8000/health/")
      interval: 10s
      timeout: 10s
      start_period: 120s

  worker:
    <<: *confweb
    command: [confweb, worker]
    # A search takes every core, and pages must still answer at once.
    cpu_shares: 128
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      test: [CMD, confweb, worker, --check]
      interval: 60s
      timeout: 30s
      start_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: confweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a password of your own into .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=confweb]
      interval: 5s
      retries: 12

  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    command: [redis-server, --maxmemory, 512mb, --maxmemory-policy, volatile-lru]
    volumes:
      - queue:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  data:
  backups:
  database:
  queue:
