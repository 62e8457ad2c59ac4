// The upper canvas: exits, pins, people overtaken or left out, and the way out from the road pointed at.

// Returns where the marks of a scene stand on the screen, topmost first.
function placeMarks(view, {zone, pins}) {
  const place = (mark, radius) => ({x: view.screenX(mark.at[0]), y: view.screenY(mark.at[1]), radius});
  const visible = ({x, y}) => x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;
  const exits = (zone ? [zone] : plan.exits).map(exit => ({...place(exit, view.width < 600 ? 10 : 12), exit})).filter(visible);
  // An exit that a busier one would hide steps aside, or in a crowd shrinks to a dot.
  const taken = [], hidden = [];
  for (const mark of exits) (taken.some(other => overlap(mark, other)) ? hidden : taken).push(mark);
  for (const mark of hidden) {
    if (hidden.length > 5) mark.radius = 4.5;
    else taken.push(stepAside(mark, taken));
  }
  const pinned = pins.map(pin => ({...place(pin, pin.label.length > 1 ? 12 : 10), pin})).filter(visible).slice(0, view.width / 30);
  for (const mark of pinned) taken.push(stepAside(mark, taken, mark.pin.kind !== "queue"));
  if (!zone) nameExits(view, taken);
  const left = zone ? [] : plan.unreached.map(unreached => ({...place(unreached, 5), unreached})).filter(visible);
  return [...new Set([...taken, ...exits]), ...left];
}

function drawMarks(pen, view, scene, marks, pointedAt) {
  for (const {lines} of scene.pins) drawPickedOut(pen, view, lines ?? []);
  if (pointedAt?.route) drawWayOut(pen, view, pointedAt.route);
  drawCaught(pen, view, scene);
  drawCrosses(pen, marks.filter(mark => mark.unreached));
  for (const mark of marks) if (mark.anchor) drawLeader(pen, mark);
  for (const mark of [...marks].reverse()) {
    if (mark.pin) drawPin(pen, mark);
    if (mark.exit) drawExit(pen, mark);
  }
  pen.font = `700 12.5px ${FONT}`;
  for (const {name} of marks) if (name) haloText(pen, name.text, name.x, name.y, INK);
  drawScale(pen, view);
}

function overlap(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y) < a.radius + b.radius + 1;
}

// Moves a mark to the nearest free place, and keeps where it belongs as its anchor. A shy one always moves, so as not to hide that.
function stepAside(mark, taken, shy) {
  mark.anchor = {x: mark.x, y: mark.y, radius: 2};
  const blocked = () => taken.some(other => overlap(mark, other) || other.anchor && overlap(mark, other.anchor));
  for (let i = 0; i < 32 && (i === 0 && shy || blocked()); i++) {
    const angle = (i + 0.5) * Math.PI / 4 + 3 * Math.PI / 2, distance = 24 + 12 * (i >> 3);
    mark.x = mark.anchor.x + distance * Math.cos(angle);
    mark.y = mark.anchor.y + distance * Math.sin(angle);
  }
  return mark;
}

// Names the busiest exits in view, each on the first side where there is room.
function nameExits(view, marks) {
  const exits = marks.filter(mark => mark.exit?.people > 0).slice(0, view.width / 150);
  const taken = marks.map(({x, y, radius}) => around(x, y, radius, radius));
  for (const mark of exits) {
    const {name} = mark.exit, letters = [...name.length > 24 ? name.split(" / ")[0] : name];
    const text = letters.length > 32 ? letters.slice(0, 30).join("") + "…" : letters.join("");
    ruler.font = `700 12.5px ${FONT}`;
    const half = ruler.measureText(text).width / 2 + 2, beside = half + mark.radius + 4, above = mark.radius + 13;
    mark.name = [[0, -above], [beside, 0], [-beside, 0], [0, above]]
      .map(([dx, dy]) => ({text, x: mark.x + dx, y: mark.y + dy, box: around(mark.x + dx, mark.y + dy, half, 8)}))
      .find(({box}) => view.holds(box) && !taken.some(other => other.meets(box)));
    if (mark.name) taken.push(mark.name.box);
  }
}

function drawPickedOut(pen, view, lines) {
  outline(pen, view, lines);
  stroke(pen, INK, 2.5, [1, 5]);
}

function drawWayOut(pen, view, route) {
  const lines = [];
  for (; route && lines.length < routes.length; route = route.next) lines.push(route.line);
  outline(pen, view, lines);
  stroke(pen, "#fff", 7);
  stroke(pen, INK, 3);
}

function drawCrosses(pen, marks) {
  pen.beginPath();
  for (const {x, y} of marks) {
    for (const slope of [3, -3]) {
      pen.moveTo(x - 3, y - slope);
      pen.lineTo(x + 3, y + slope);
    }
  }
  stroke(pen, DANGER, 1.6);
}

function drawLeader(pen, {x, y, anchor}) {
  pen.beginPath();
  pen.arc(anchor.x, anchor.y, 2, 0, 2 * Math.PI);
  pen.moveTo(anchor.x, anchor.y);
  pen.lineTo(x, y);
  stroke(pen, INK, 1.3);
}

function drawCaught(pen, view, {zone, minute}) {
  for (const {line, overtaken, closes, exit} of caught) {
    if (zone && exit !== zone || minute && closes >= 60 * minute) continue;
    const x = view.screenX((line[0] + line.at(-2)) / 2), y = view.screenY((line[1] + line.at(-1)) / 2);
    const radius = 3 + Math.min(8, Math.sqrt(overtaken));
    disc(pen, x, y, radius + 1.2, "#fff");
    disc(pen, x, y, radius, DANGER);
  }
}

// The ground, the border and the letters of each kind of pin, as in map.css.
const PINS = {
  queue: [INK, "#fff", "#fff"], measure: [INK, "#fff", "#fff"], way: [INK, "#fff", "#fff"],
  danger: [DANGER, "#fff", "#fff"], weak: ["#fff", DANGER, DANGER], sign: ["#fff", INK, INK],
};

function drawPin(pen, {x, y, radius, pin}) {
  const [ground, border, letters] = PINS[pin.kind];
  pen.beginPath();
  if (pin.kind === "queue") for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) pen.lineTo(x + dx * radius, y + dy * radius);
  else if (pin.kind === "way") pen.arc(x, y, 9, 0, 2 * Math.PI);
  else pen.rect(x - 4 - 3 * pin.label.length, y - 7.5, 8 + 6 * pin.label.length, 15);
  pen.closePath();
  stroke(pen, border, 2.6);
  fill(pen, ground);
  symbol(pen, pin.label, x, y, 10.5, letters);
}

function drawExit(pen, {x, y, radius, exit}) {
  if (radius > 5) disc(pen, x, y, radius + 2.5, "#0005");
  disc(pen, x, y, radius + 1.5, "#fff");
  disc(pen, x, y, radius, exit.colour);
  if (radius <= 5) return;
  disc(pen, x, y, 0.74 * radius, "#fff");
  symbol(pen, exit.label, x, y, radius * (exit.label.length > 2 ? 0.75 : 0.98), INK);
}

// Returns a round length for the scale bar, in metres.
function scaleLength(view) {
  const longest = 130 / view.scale, power = 10 ** Math.floor(Math.log10(longest));
  return [5, 2, 1].map(digit => digit * power).find(metres => metres <= longest);
}

function drawScale(pen, view) {
  const metres = scaleLength(view), right = 14 + metres * view.scale, y = view.height - 12;
  pen.beginPath();
  for (const point of [[14, y - 6], [14, y], [right, y], [right, y - 6]]) pen.lineTo(...point);
  stroke(pen, GROUND, 4.5);
  stroke(pen, INK, 1.5);
  pen.font = `12px ${FONT}`;
  haloText(pen, metres >= 1000 ? `${metres / 1000} km` : `${metres} m`, (14 + right) / 2, y - 10, INK);
  haloText(pen, "↑ N", right + 22, y - 5, INK);
}
