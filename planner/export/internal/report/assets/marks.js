// The upper canvas: exits, bottlenecks, people left out, and the way out from the road pointed at.

// Draws all marks and returns where they stand on the screen, topmost first.
function drawMarks(pen, view, pointedAt) {
  if (pointedAt?.route) drawWayOut(pen, view, pointedAt.route);
  const place = (mark, radius) => ({x: view.screenX(mark.at[0]), y: view.screenY(mark.at[1]), radius});
  const visible = ({x, y}) => x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;

  const left = plan.unreached.map(unreached => ({...place(unreached, 5), unreached})).filter(visible);
  const exits = plan.exits.map(exit => ({...place(exit, view.width < 600 ? 10 : 12), exit})).filter(visible);
  // An exit that a busier one would hide steps aside, or in a crowd shrinks to a dot.
  const taken = [], hidden = [];
  for (const mark of exits) (taken.some(other => overlap(mark, other)) ? hidden : taken).push(mark);
  for (const mark of hidden) {
    if (hidden.length > 5) mark.radius = 4.5;
    else taken.push(stepAside(mark, taken));
  }
  const queues = plan.bottlenecks.map(queue => ({...place(queue, 10), queue, route: queue.route}))
    .filter(visible).slice(0, view.width / 80);
  for (const mark of queues) taken.push(stepAside(mark, taken));

  drawCrosses(pen, left);
  for (const mark of taken) if (mark.anchor) drawLeader(pen, mark);
  for (const mark of queues) drawQueue(pen, mark);
  for (const mark of [...exits].sort((a, b) => a.radius - b.radius)) drawExit(pen, mark);
  drawExitNames(pen, view, taken);
  return [...taken, ...exits, ...left];
}

function overlap(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y) < a.radius + b.radius + 1;
}

// Moves a mark to the nearest free place, and keeps where it belongs as its anchor.
function stepAside(mark, taken) {
  mark.anchor = {x: mark.x, y: mark.y};
  for (let i = 0; i < 32 && taken.some(other => overlap(mark, other)); i++) {
    const angle = (i + 0.5) * Math.PI / 4, distance = 24 + 12 * (i >> 3);
    mark.x = mark.anchor.x + distance * Math.cos(angle);
    mark.y = mark.anchor.y + distance * Math.sin(angle);
  }
  return mark;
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
  pen.arc(anchor.x, anchor.y, 1.5, 0, 2 * Math.PI);
  pen.moveTo(anchor.x, anchor.y);
  pen.lineTo(x, y);
  stroke(pen, INK, 1.5);
}

function drawQueue(pen, {x, y, radius, queue}) {
  pen.beginPath();
  for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) pen.lineTo(x + dx * radius, y + dy * radius);
  pen.closePath();
  stroke(pen, "#fff", 3);
  fill(pen, INK);
  symbol(pen, queue.label, x, y, 10, "#fff");
}

function drawExit(pen, {x, y, radius, exit}) {
  const disc = (radius, colour) => {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    fill(pen, colour);
  };
  pen.shadowColor = radius > 5 ? "#0008" : "transparent";
  pen.shadowBlur = 5;
  disc(radius + 1.5, "#fff");
  pen.shadowColor = "transparent";
  disc(radius, exit.colour);
  if (radius <= 5) return;
  disc(0.74 * radius, "#fff");
  symbol(pen, exit.label, x, y, radius * (exit.label.length > 2 ? 0.75 : 0.98), INK);
}

function symbol(pen, text, x, y, size, colour) {
  pen.font = `700 ${size}px ${FONT}`;
  pen.fillStyle = colour;
  pen.fillText(text, x, y + 0.5);
}

// Names the exits if few are in view, each on the first side where there is room.
function drawExitNames(pen, view, marks) {
  const exits = marks.filter(mark => mark.exit);
  if (exits.length > view.width / 90) return;
  const taken = marks.map(({x, y, radius}) => around(x, y, radius, radius));
  pen.font = `700 12.5px ${FONT}`;
  for (const {x, y, radius, exit} of exits) {
    const letters = [...exit.name.split(" / ")[0]];
    const name = letters.length > 32 ? letters.slice(0, 30).join("") + "…" : letters.join("");
    const half = pen.measureText(name).width / 2 + 2, beside = half + radius + 4, above = radius + 13;
    for (const [dx, dy] of [[0, -above], [beside, 0], [-beside, 0], [0, above]]) {
      const box = around(x + dx, y + dy, half, 8);
      if (!view.holds(box) || taken.some(other => other.meets(box))) continue;
      taken.push(box);
      haloText(pen, name, x + dx, y + dy, INK);
      break;
    }
  }
}
