# One server, with its store in a volume.
#
#   echo "TOPONYM_TOKEN=$(openssl rand -hex 32)" > deploy/.env
#   docker compose -f deploy/compose.yaml up -d
name: toponym

services:
  toponym:
    image: toponym
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      TOPONYMD_ADMIN_TOKEN_FILE: /run/secrets/admin_token
    secrets:
      - {source: admin_token, mode: 0444}
    volumes:
      - store:/var/lib/toponym
    # Give the server a certificate before you open these to other machines.
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:50051:50051
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 45s
    restart: unless-stopped

secrets:
  admin_token:
    environment: TOPONYM_TOKEN

volumes:
  store:
