FROM golang:1.26 AS build
WORKDIR /src
COPY . .
RUN make build

# The certificates are for a database behind TLS, GDAL for other GIS formats, and SUMO for plan simulate.
FROM debian:bookworm-slim
ARG PACKAGES="ca-certificates gdal-bin sumo"
RUN apt-get update && apt-get install -y --no-install-recommends $PACKAGES && rm -rf /var/lib/apt/lists/*
COPY --from=build /src/bin/ /usr/local/bin/
ENTRYPOINT ["plan"]
