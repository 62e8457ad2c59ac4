// The lower canvas: roads, arrows and street names on their ground. It is slow to draw, so it is redrawn only at rest.
//
// A scene says what a map shows: the pins, and perhaps only one zone, or only one minute.

const WIDTHS = 14;

// Returns routes in groups of one colour and width, thinnest first.
function inStrokes(routes) {
  const most = routes.reduce((most, route) => Math.max(most, route.people), 1);
  const groups = new Map();
  for (const route of routes) {
    const level = Math.ceil(WIDTHS * Math.sqrt(route.people / most));
    const key = route.exit.colour + level;
    if (!groups.has(key)) groups.set(key, {colour: route.exit.colour, level, routes: []});
    groups.get(key).routes.push(route);
  }
  return [...groups.values()].sort((a, b) => a.level - b.level);
}

const strokes = inStrokes(routes);

function strokeRoutes(pen, view, routes, colour, width) {
  pen.lineCap = width > 1.2 ? "round" : "butt";
  // Short paths are much quicker to stroke than one long one.
  for (let i = 0; i < routes.length; i += 200) {
    outline(pen, view, routes.slice(i, i + 200).map(route => route.line));
    stroke(pen, colour, width);
  }
}

// Names keep clear of the marks, which are drawn later.
function drawRoads(pen, view, scene, marks) {
  drawGround(pen, view, scene);
  const shown = view.box(), {zone, minute} = scene;
  const inScene = route => (!zone || route.exit === zone) && (!minute || route.clear >= 60 * minute);
  const thinnest = Math.min(2.2, Math.max(0.45, 2.3 * Math.sqrt(view.scale)));
  const widest = Math.min(7, view.width / 130) + 2 * thinnest;
  const groups = (zone ? inStrokes(routes.filter(inScene)) : strokes).map(({colour, level, routes}) => ({
    used: level > 0,
    colour: colour + (level === 0 ? "70" : ""),
    width: level === 0 ? 0.8 * thinnest : thinnest + (widest - thinnest) * ((level - 1) / (WIDTHS - 1)) ** 1.15,
    routes: routes.filter(route => route.box.meets(shown) && inScene(route)),
  }));

  if (zone || minute) strokeRoutes(pen, view, routes.filter(route => route.box.meets(shown) && !inScene(route)), FADED, 0.8 * thinnest);
  if (plan.bands.length > 0) for (const {width, routes} of groups.filter(group => group.used)) strokeRoutes(pen, view, routes, "#fffc", width + 1.6);
  for (const {width, routes} of groups) strokeRoutes(pen, view, routes.filter(route => route.doubt), DOUBT, width + 8);
  for (const {width, routes} of groups) {
    const reversed = routes.filter(route => route.contraflow && route.people > 0);
    strokeRoutes(pen, view, reversed, INK, width + 6);
    strokeRoutes(pen, view, reversed, "#fff", width + 2.5);
  }
  for (const {colour, width, routes} of groups) strokeRoutes(pen, view, routes, colour, width);
  pen.lineCap = "round";
  outline(pen, view, closures);
  stroke(pen, "#fff", 8);
  stroke(pen, INK, 4, [0, 7]);

  groups.reverse();
  drawArrows(pen, view, groups, marks);
  if (view.scale > 0.3 || zone) drawStreetNames(pen, view, groups, marks);
}

// Follows a route and those after it, while they are alike, for up to the wanted pixels. Returns the middle,
// the direction and the length of that run on the screen; the length is 0 if the run bends.
function runFrom(view, route, wanted, alike = () => true) {
  const [startX, startY] = route.line;
  let length = 0, endX = startX, endY = startY;
  for (let on = route, hops = 0; on && alike(on) && length < wanted && hops < 100; on = on.next, hops++) {
    for (let i = 2; i < on.line.length && length < wanted; i += 2) {
      const dx = on.line[i] - on.line[i - 2], dy = on.line[i + 1] - on.line[i - 1], leg = Math.hypot(dx, dy) * view.scale;
      const share = Math.min(1, (wanted - length) / leg);
      length += share * leg;
      endX = on.line[i - 2] + share * dx;
      endY = on.line[i - 1] + share * dy;
    }
  }
  const dx = endX - startX, dy = endY - startY, straight = Math.hypot(dx, dy) * view.scale > 0.97 * length;
  return {x: view.screenX(startX + dx / 2), y: view.screenY(startY + dy / 2), angle: Math.atan2(dy, dx), length: straight ? length : 0};
}

// The busiest roads get arrows first, and no two arrows are close.
function drawArrows(pen, view, groups, marks) {
  const spacing = 15, taken = new Set(), cell = (x, y) => Math.round(x / spacing) + 4096 * Math.round(y / spacing);
  const take = (x, y, reach) => {
    for (let i = -reach; i <= reach; i++) for (let j = -reach; j <= reach; j++) taken.add(cell(x + i * spacing, y + j * spacing));
  };
  for (const {x, y} of marks) take(x, y, 1);
  for (const {used, colour, width, routes} of groups) {
    if (!used || width < 1.3) break;
    const size = 2.6 + 0.85 * width;
    pen.beginPath();
    for (const route of routes) {
      const {x, y, angle, length} = runFrom(view, route, 4 * size + 8);
      if (length < 4 * size || taken.has(cell(x, y))) continue;
      take(x, y, 2);
      pen.moveTo(x + 1.2 * size * Math.cos(angle), y + 1.2 * size * Math.sin(angle));
      for (const turn of [2.25, -2.25]) pen.lineTo(x + 1.1 * size * Math.cos(angle + turn), y + 1.1 * size * Math.sin(angle + turn));
      pen.closePath();
    }
    stroke(pen, "#fff", 1.6);
    fill(pen, colour);
  }
}

function drawStreetNames(pen, view, groups, marks) {
  const named = new Set(), taken = marks.flatMap(mark => [around(mark.x, mark.y, mark.radius, mark.radius), mark.name?.box ?? []].flat());
  pen.font = `11px ${FONT}`;
  for (const {width, routes} of groups) {
    for (const route of routes) {
      const {street} = route;
      if (named.has(street) || street.startsWith("unnamed ")) continue;
      const half = 2.7 * street.length, run = runFrom(view, route, 2 * half, on => on.street === street);
      if (run.length < 1.1 * half) continue;
      const angle = Math.atan(Math.tan(run.angle)), cos = Math.cos(angle), sin = Math.sin(angle), aside = 8 + width / 2;
      const x = run.x + aside * sin, y = run.y - aside * cos;
      const boxes = [-0.8, -0.4, 0, 0.4, 0.8].map(share =>
        around(x + share * half * cos, y + share * half * sin, 0.2 * half * cos + 7, 0.2 * half * Math.abs(sin) + 7));
      if (boxes.some(box => !view.holds(box) || taken.some(other => other.meets(box)))) continue;
      named.add(street);
      taken.push(...boxes);
      pen.save();
      pen.translate(x, y);
      pen.rotate(angle);
      haloText(pen, street, 0, 0, "#2b333d");
      pen.restore();
    }
  }
}
