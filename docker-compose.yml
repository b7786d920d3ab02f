# docs/operating.md says what to put in .env, and how to make the first administrator.
x-anchorline: &anchorline
  build: .
  init: true
  restart: unless-stopped
  volumes:
    - data:/data
  environment:
    ANCHORLINE_URL: ${ANCHORLINE_URL:?Set the address that people will use}
    ANCHORLINE_SECRET_KEY: ${ANCHORLINE_SECRET_KEY:?Set 50 or more random characters}
    ANCHORLINE_PROXY: ${ANCHORLINE_PROXY:-}
    DATABASE_URL: postgresql://anchorline:${POSTGRES_PASSWORD:?Set random letters and digits}@postgres/anchorline
    REDIS_URL: redis://redis:6379/0
    EMAIL_HOST: ${EMAIL_HOST:-}
    EMAIL_PORT: ${EMAIL_PORT:-}
    EMAIL_USER: ${EMAIL_USER:-}
    EMAIL_PASSWORD: ${EMAIL_PASSWORD:-}
    EMAIL_SECURITY: ${EMAIL_SECURITY:-}
    EMAIL_FROM: ${EMAIL_FROM:-}

x-worker: &worker
  <<: *anchorline
  depends_on:
    web:
      condition: service_healthy
  healthcheck:
    test: ["CMD", "anchorline", "worker", "--check"]
    interval: 60s
    timeout: 20s

services:
  web:
    <<: *anchorline
    command: ["serve", "--host", "0.0.0.0", "--port", "8750", "--no-browser", "--no-workers"]
    ports:
      - "127.0.0.1:8750:8750"
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as web; web.urlopen('http://127.0.0.1:8750/api/v1/health/')
      interval: 10s
      timeout: 5s
      start_period: 120s

  interactive-worker:
    <<: *worker
    command: ["worker", "--queue", "interactive"]

  batch-worker:
    <<: *worker
    command: ["worker", "--queue", "batch"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: anchorline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set random letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "anchorline"]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing in Redis needs keeping: lost messages are sent again from the database.
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  data:
  postgres:
