// What the pointer is on, and the note about it. Names only ever become text nodes.

function findAt(view, marks, x, y) {
  const mark = marks.find(mark => Math.hypot(mark.x - x, mark.y - y) <= mark.radius + 2);
  if (mark) return mark;
  const east = view.mapX(x), south = view.mapY(y), reach = 9 / view.scale;
  const near = around(east, south, reach, reach);
  let found = null, best = Infinity;
  for (const route of routes) {
    if (!route.box.meets(near)) continue;
    const distance = distanceTo(route.line, east, south);
    // From afar many roads lie under the pointer, and the busy ones are those that are seen.
    const score = distance * view.scale - 0.5 * Math.log1p(route.people);
    if (distance <= reach && score < best) [found, best] = [{route}, score];
  }
  return found;
}

function distanceTo(line, x, y) {
  let least = Infinity;
  for (let i = 2; i < line.length; i += 2) {
    const dx = line[i] - line[i - 2], dy = line[i + 1] - line[i - 1], px = x - line[i - 2], py = y - line[i - 1];
    const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(px - share * dx, py - share * dy));
  }
  return least;
}

const count = n => n.toLocaleString("en");
const people = n => `${count(n)} ${n === 1 ? "person" : "people"}${plan.estimated ? " (estimate)" : ""}`;

function duration(seconds) {
  const minutes = Math.ceil(seconds / 60);
  if (seconds >= 3600) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return seconds >= 60 ? `${Math.floor(seconds / 60)} min ${seconds % 60} s` : `${seconds} s`;
}

function describe({exit, pin, route, unreached}) {
  if (exit) return [`Exit ${exit.label}: ${exit.name}`, people(exit.people), `Clear after ${exit.clear}`];
  if (pin) return pin.notes;
  if (unreached) return [`${people(unreached.people)} left out`, unreached.reason];
  return [
    route.street,
    route.people ? `${people(route.people)}, clear after ${duration(route.clear)}` : "Nobody needs this road",
    route.closes !== null && `The hazard arrives after ${duration(route.closes)}`,
    route.overtaken && `${people(route.overtaken)} overtaken here`,
    `Room for ${count(route.capacity)} an hour`,
    route.contraflow && "All lanes run outward",
    route.police && "Someone directs the traffic at its end",
    route.doubt && `Doubtful road: ${route.doubt}`,
    `To exit ${route.exit.label}: ${route.exit.name}`,
  ].filter(Boolean);
}

function showTip(view, found, x, y) {
  const tip = byId("tip");
  tip.hidden = !found;
  if (!found) return;
  tip.replaceChildren(...describe(found).map(text => Object.assign(document.createElement("p"), {textContent: text})));
  const beside = (at, size, room) => Math.max(4, at + 16 + size < room ? at + 16 : at - 16 - size);
  tip.style.left = `${beside(x, tip.offsetWidth, view.width)}px`;
  tip.style.top = `${beside(y, tip.offsetHeight, view.height)}px`;
}
