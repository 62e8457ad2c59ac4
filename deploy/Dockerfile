FROM golang:1.26 AS build
WORKDIR /src
COPY . .
RUN make build

FROM scratch
COPY --from=build /src/bin/ /usr/local/bin/
ENV PATH=/usr/local/bin
ENTRYPOINT ["plan"]
