# A division server. Set OWNER_PASSWORD, APP_PASSWORD and LINECLEAR_HOSTS, and put a TLS proxy in front of port 8000.
name: lineclear

x-lineclear: &lineclear
  build: {context: .., dockerfile: deploy/Dockerfile}
  volumes: [data:/data]
  environment:
    DATABASE_URL: postgresql://lineclear:${APP_PASSWORD:?}@postgres/lineclear
    REDIS_URL: redis://redis/0
    LINECLEAR_HOSTS: ${LINECLEAR_HOSTS:?}
    # The port is published on loopback only, so whatever reaches it is the proxy.
    LINECLEAR_PROXIES: "*"
    LINECLEAR_LOG_REQUESTS: "1"
  depends_on:
    tables: {condition: service_completed_successfully}
    redis: {condition: service_started}
  restart: unless-stopped

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_DB: lineclear
      POSTGRES_USER: lineclear_owner
      POSTGRES_PASSWORD: ${OWNER_PASSWORD:?}
    configs: [{source: role, target: /docker-entrypoint-initdb.d/role.sql}]
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck: {test: pg_isready -h 127.0.0.1 -U lineclear_owner, interval: 2s, retries: 30}
    restart: unless-stopped
  redis:
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped
  tables:
    <<: *lineclear
    command: [grant, lineclear]
    environment:
      DATABASE_URL: postgresql://lineclear_owner:${OWNER_PASSWORD:?}@postgres/lineclear
    depends_on:
      postgres: {condition: service_healthy}
    restart: "no"
  web:
    <<: *lineclear
    command: [serve, --host, 0.0.0.0, --workers, "4"]
    ports: ["127.0.0.1:8000:8000"]
  worker:
    <<: *lineclear
    command: [worker]

configs:
  role:
    content: CREATE ROLE lineclear LOGIN PASSWORD '${APP_PASSWORD:?}';

volumes:
  data:
  postgres:
