# From the root of the checkout: docker build -f deploy/Dockerfile -t toponym .

# Debian 12, or an image made from it.
ARG BASE=debian:12-slim
# "compiled" builds the package here. "given" takes the one that scripts/pack has made.
ARG PACKAGE=compiled

FROM ${BASE} AS compiled
WORKDIR /source
# The tools first, so that their layer outlasts a change to the code.
COPY scripts/packages/ scripts/packages/
RUN apt-get update \
 && cd scripts/packages \
 && grep -h '^[^#]' build.txt node.txt pack.txt \
  | DEBIAN_FRONTEND=noninteractive xargs apt-get install -y --no-install-recommends ca-certificates
COPY . .
# A compiler's cache from outside is of use only if these are as they are there.
ARG LANG
ARG TOPONYM_WERROR=OFF
RUN rm -rf build && scripts/pack && mkdir /package && cp build/packages/toponym_*.deb /package

FROM scratch AS given
COPY build/packages/toponym_*.deb /package/

FROM ${PACKAGE} AS package

FROM ${BASE} AS runtime
COPY --from=package /package /tmp/package
# A fixed id, so that a volume stays the server's own from one image to the next.
RUN groupadd --gid 10001 toponym \
 && useradd --uid 10001 --gid 10001 --home-dir /var/lib/toponym --shell /usr/sbin/nologin toponym \
 && apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends curl /tmp/package/*.deb \
 && apt-get clean \
 && rm -rf /tmp/package /var/lib/apt/lists/*
USER 10001:10001
ENV TOPONYMD_DATA=/var/lib/toponym TOPONYMD_HTTP=0.0.0.0:8080 TOPONYMD_GRPC=0.0.0.0:50051 \
    TOPONYMD_PROBES=127.0.0.1:8081
VOLUME /var/lib/toponym
EXPOSE 8080 50051
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD curl -fsS --noproxy '*' "http://127.0.0.1:${TOPONYMD_PROBES##*:}/readyz"
ENTRYPOINT ["toponymd"]
