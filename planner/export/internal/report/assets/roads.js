// The lower canvas: zones, roads and street names. It is slow to draw, so it is redrawn only at rest.

const INK = "#17202a", DANGER = "#8c1d18", DOUBT = "#ffc400", GROUND = "#f6f5f1";
const FONT = getComputedStyle(document.body).fontFamily;
const WIDTHS = 14;

// Routes in groups of one colour and width, thinnest first.
const strokes = (() => {
  const most = routes.reduce((most, route) => Math.max(most, route.people), 1);
  const groups = new Map();
  for (const route of routes) {
    const level = Math.ceil(WIDTHS * Math.sqrt(route.people / most));
    const key = route.exit.colour + level;
    if (!groups.has(key)) groups.set(key, {colour: route.exit.colour, level, routes: []});
    groups.get(key).routes.push(route);
  }
  return [...groups.values()].sort((a, b) => a.level - b.level);
})();

// Adds a line to the path, less the points that fall within a pixel of the one before.
function trace(pen, view, line) {
  let lastX = view.screenX(line[0]), lastY = view.screenY(line[1]);
  pen.moveTo(lastX, lastY);
  for (let i = 2; i < line.length; i += 2) {
    const x = view.screenX(line[i]), y = view.screenY(line[i + 1]);
    if (i + 2 === line.length || Math.abs(x - lastX) + Math.abs(y - lastY) > 1.2) pen.lineTo(lastX = x, lastY = y);
  }
}

function outline(pen, view, lines) {
  pen.beginPath();
  for (const line of lines) trace(pen, view, line);
}

function stroke(pen, colour, width, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
}

function fill(pen, colour) {
  pen.fillStyle = colour;
  pen.fill();
}

function drawRoads(pen, view) {
  const shown = view.box();
  for (const exit of plan.exits.filter(exit => exit.box.meets(shown))) {
    outline(pen, view, exit.zone);
    fill(pen, exit.colour + "22");
  }
  outline(pen, view, hazard);
  fill(pen, DANGER + "0a");

  const thinnest = Math.min(2.2, Math.max(0.45, 2.3 * Math.sqrt(view.scale)));
  const widest = Math.min(7, view.width / 130) + 2 * thinnest;
  const busiestFirst = [];
  pen.lineCap = "round";
  outline(pen, view, routes.filter(route => route.doubt).map(route => route.line));
  stroke(pen, DOUBT, widest + 6);
  for (const group of strokes) {
    const width = thinnest + (widest - thinnest) * (Math.max(group.level - 1, 0) / (WIDTHS - 1)) ** 1.15;
    const visible = group.routes.filter(route => route.box.meets(shown));
    pen.lineCap = width > 1.2 ? "round" : "butt";
    // Short paths are much quicker to stroke than one long one.
    for (let i = 0; i < visible.length; i += 200) {
      outline(pen, view, visible.slice(i, i + 200).map(route => route.line));
      stroke(pen, group.colour + (group.level === 0 ? "70" : ""), group.level === 0 ? 0.8 * width : width);
    }
    busiestFirst.unshift({colour: group.colour, width, routes: visible});
  }
  pen.lineCap = "butt";
  outline(pen, view, hazard);
  stroke(pen, DANGER, 1.5, [7, 4]);
  pen.lineCap = "round";
  outline(pen, view, closures);
  stroke(pen, "#fff", 8);
  stroke(pen, INK, 4, [0, 7]);

  if (view.scale > 0.5) drawArrows(pen, view, busiestFirst);
  if (view.scale > 0.3) drawStreetNames(pen, view, busiestFirst);
}

// Returns the middle, the direction and the length on the screen of a line's longest leg.
function longestLeg(view, line) {
  let best = {length: -1};
  for (let i = 2; i < line.length; i += 2) {
    const dx = line[i] - line[i - 2], dy = line[i + 1] - line[i - 1], length = Math.hypot(dx, dy) * view.scale;
    if (length > best.length) {
      best = {x: view.screenX(line[i] - dx / 2), y: view.screenY(line[i + 1] - dy / 2), angle: Math.atan2(dy, dx), length};
    }
  }
  return best;
}

function drawArrows(pen, view, groups) {
  for (const {colour, width, routes} of groups) {
    pen.beginPath();
    for (const route of routes) {
      const {x, y, angle, length} = longestLeg(view, route.line), size = 3 + 0.8 * width;
      if (length < 6 * size || route.people === 0) continue;
      pen.moveTo(x + 1.2 * size * Math.cos(angle), y + 1.2 * size * Math.sin(angle));
      for (const turn of [2.2, -2.2]) pen.lineTo(x + size * Math.cos(angle + turn), y + size * Math.sin(angle + turn));
    }
    fill(pen, colour);
  }
}

function drawStreetNames(pen, view, groups) {
  const named = new Set();
  const taken = plan.exits.map(exit => around(view.screenX(exit.at[0]), view.screenY(exit.at[1]), 40, 30));
  pen.font = `11.5px ${FONT}`;
  for (const {width, routes} of groups) {
    for (const {street, line} of routes) {
      if (named.has(street) || street.startsWith("unnamed ")) continue;
      const {x, y, angle, length} = longestLeg(view, line);
      if (length < 36) continue;
      const half = pen.measureText(street).width / 2;
      const box = around(x, y, half * Math.abs(Math.cos(angle)) + 16, half * Math.abs(Math.sin(angle)) + 16);
      if (length < 0.7 * half || !view.holds(box) || taken.some(other => other.meets(box))) continue;
      named.add(street);
      taken.push(box);
      pen.save();
      pen.translate(x, y);
      pen.rotate(Math.atan(Math.tan(angle)));
      haloText(pen, street, 0, -8 - width / 2, "#39424d");
      pen.restore();
    }
  }
}

function around(x, y, halfWidth, halfHeight) {
  return new Box().add([x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]);
}

function haloText(pen, text, x, y, colour) {
  pen.setLineDash([]);
  pen.strokeStyle = GROUND;
  pen.lineWidth = 3.5;
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}
