# Two servers on one PostgreSQL database, behind HAProxy.
#
#   printf '%s=%s\n' TOPONYM_TOKEN "$(openssl rand -hex 32)" \
#     POSTGRES_PASSWORD "$(openssl rand -hex 32)" > deploy/.env
#   docker compose -f deploy/compose.replicas.yaml up -d
name: toponym-replicas

x-replica: &replica
  image: toponym
  pull_policy: never
  environment:
    TOPONYMD_DATABASE: postgresql://toponym@postgres/toponym
    PGPASSWORD: ${POSTGRES_PASSWORD:?put it in deploy/.env}
    TOPONYMD_ADMIN_TOKEN_FILE: /run/secrets/admin_token
    # Long enough for HAProxy to see that a replica is leaving.
    TOPONYMD_DRAIN_DELAY: "3"
  secrets:
    - {source: admin_token, mode: 0444}
  depends_on:
    postgres:
      condition: service_healthy
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 45s
  restart: unless-stopped

services:
  replica1:
    <<: *replica
    build:
      context: ..
      dockerfile: deploy/Dockerfile
  replica2: *replica

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: toponym
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in deploy/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # By TCP, on which it does not listen until it is set up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=toponym]
      interval: 2s
      retries: 30
    restart: unless-stopped

  haproxy:
    image: haproxy:2.6
    volumes:
      - ./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    # Give HAProxy a certificate before you open these to other machines.
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:50051:50051
    depends_on: [replica1, replica2]
    restart: unless-stopped

secrets:
  admin_token:
    environment: TOPONYM_TOKEN

volumes:
  database:
