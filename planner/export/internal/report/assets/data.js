// The plan, unpacked from what mapdata.go writes. Coordinates are metres east and south.

const byId = id => document.getElementById(id);
const plan = JSON.parse(byId("plan").textContent);
for (const list of ["exits", "pins", "unreached", "fronts", "bands"]) plan[list] ??= [];

class Unpacker {
  constructor(base64) {
    this.bytes = atob(base64 ?? "");
    this.at = this.x = this.y = 0;
  }

  number() {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes.charCodeAt(this.at++);
      value += (byte & 127) * weight;
    }
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }

  // Returns x, y, x, y and so on.
  line() {
    const line = new Array(2 * this.number());
    for (let i = 0; i < line.length; i += 2) {
      line[i] = this.x += this.number();
      line[i + 1] = this.y += this.number();
    }
    return line;
  }

  lines() {
    const lines = [];
    while (this.at < this.bytes.length) lines.push(this.line());
    return lines;
  }
}

class Box {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  add(line) {
    for (let i = 0; i < line.length; i += 2) {
      this.left = Math.min(this.left, line[i]);
      this.right = Math.max(this.right, line[i]);
      this.top = Math.min(this.top, line[i + 1]);
      this.bottom = Math.max(this.bottom, line[i + 1]);
    }
    return this;
  }

  meets(other) {
    return this.left <= other.right && other.left <= this.right && this.top <= other.bottom && other.top <= this.bottom;
  }
}

function around(x, y, halfWidth, halfHeight) {
  return new Box().add([x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]);
}

function unpackRoutes() {
  const data = new Unpacker(plan.routes);
  const routes = [];
  for (let i = 0; i < plan.routeCount; i++) {
    const route = {
      exit: plan.exits[data.number()], street: plan.streets[data.number()],
      people: data.number(), capacity: data.number(), clear: data.number(),
      next: i + data.number(), doubt: plan.doubts[i],
    };
    const flags = data.number();
    route.contraflow = (flags & 2) > 0;
    route.police = (flags & 4) > 0;
    route.closes = flags & 1 ? data.number() : null;
    route.overtaken = flags & 1 ? data.number() : 0;
    route.line = data.line();
    route.box = new Box().add(route.line);
    routes.push(route);
  }
  routes.forEach((route, i) => { route.next = route.next === i ? null : routes[route.next]; });
  return routes;
}

const routes = unpackRoutes();
const caught = routes.filter(route => route.overtaken > 0).sort((a, b) => b.overtaken - a.overtaken);
const closures = new Unpacker(plan.closed).lines();
plan.exits.forEach((exit, i) => {
  exit.label = String(i + 1);
  exit.zone = new Unpacker(exit.zone).lines();
  exit.box = exit.zone.reduce((box, ring) => box.add(ring), new Box().add(exit.at));
});
for (const front of plan.fronts) front.rings = new Unpacker(front.rings).lines();
for (const pin of plan.pins) pin.lines = new Unpacker(pin.lines).lines();

// The part of the map that matters: where people start, go and are left.
const everything = new Box();
for (const route of routes) if (route.people > 0) everything.add(route.line);
for (const mark of [...plan.exits, ...plan.unreached]) if (mark.people > 0) everything.add(mark.at);
