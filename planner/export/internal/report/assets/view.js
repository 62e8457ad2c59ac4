// Which part of the map is shown, and the mouse, fingers and keys that change it.

class View {
  constructor(width, height, x, y, scale) {
    Object.assign(this, {width, height, x, y, scale}); // x and y are the centre; scale is pixels to a metre
  }

  static fitting(width, height, box) {
    const margin = Math.min(30, width / 20), smallestM = 300;
    const scale = Math.min(
      (width - 2 * margin) / Math.max(box.right - box.left, smallestM),
      (height - 2 * margin) / Math.max(box.bottom - box.top, smallestM));
    return new View(width, height, (box.left + box.right) / 2 || 0, (box.top + box.bottom) / 2 || 0, scale);
  }

  screenX(x) { return (x - this.x) * this.scale + this.width / 2; }
  screenY(y) { return (y - this.y) * this.scale + this.height / 2; }
  mapX(x) { return (x - this.width / 2) / this.scale + this.x; }
  mapY(y) { return (y - this.height / 2) / this.scale + this.y; }
  box() { return around(this.x, this.y, (this.width / 2 + 8) / this.scale, (this.height / 2 + 8) / this.scale); }
  holds(box) { return box.left >= 0 && box.top >= 0 && box.right <= this.width && box.bottom <= this.height; }

  moved(dx, dy) {
    return new View(this.width, this.height, this.x - dx / this.scale, this.y - dy / this.scale, this.scale);
  }

  // The point at x and y on the screen stays where it is.
  zoomed(factor, x = this.width / 2, y = this.height / 2) {
    const farthest = View.fitting(this.width, this.height, everything).scale / 8;
    const next = new View(this.width, this.height, this.x, this.y, Math.min(4, Math.max(farthest, this.scale * factor)));
    return next.moved(x - next.screenX(this.mapX(x)), y - next.screenY(this.mapY(y)));
  }
}

const map = byId("map");
let view, drawnView, marks = [], pointedAt = null, drawTime = 0, restTimer, frame, untouched = true;

function freshPen(canvas) {
  const ratio = window.devicePixelRatio;
  canvas.width = view.width * ratio;
  canvas.height = view.height * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  return Object.assign(pen, {lineCap: "round", lineJoin: "round", textAlign: "center", textBaseline: "middle"});
}

function redrawRoads() {
  const start = performance.now();
  drawRoads(freshPen(byId("roads")), view);
  byId("roads").style.transform = "";
  drawnView = view;
  drawTime = performance.now() - start;
}

function redrawMarks() {
  marks = drawMarks(freshPen(byId("marks")), view, pointedAt);
}

function redrawScale() {
  const longest = 130 / view.scale, power = 10 ** Math.floor(Math.log10(longest));
  const metres = [5, 2, 1].map(digit => digit * power).find(metres => metres <= longest);
  byId("scale").textContent = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
  byId("scale").style.width = `${metres * view.scale}px`;
}

// While the view changes, a map that is slow to draw is stretched instead.
function show(next) {
  view = next;
  untouched = false;
  point(null);
  frame ??= requestAnimationFrame(() => {
    frame = null;
    clearTimeout(restTimer);
    if (drawTime < 12) {
      redrawRoads();
    } else {
      const x = view.screenX(drawnView.mapX(0)), y = view.screenY(drawnView.mapY(0));
      byId("roads").style.transform = `translate(${x}px, ${y}px) scale(${view.scale / drawnView.scale})`;
      restTimer = setTimeout(redrawRoads, 160);
    }
    redrawMarks();
    redrawScale();
  });
}

function showAll() {
  show(View.fitting(view.width, view.height, everything));
  untouched = true;
}

function point(at) {
  const before = pointedAt?.route;
  pointedAt = at && findAt(view, marks, at.x, at.y);
  showTip(view, pointedAt, at?.x, at?.y);
  if (pointedAt?.route !== before) redrawMarks();
}

function resize() {
  const {clientWidth: width, clientHeight: height} = map;
  if (!width || !height || width === view?.width && height === view?.height) return;
  view = untouched ? View.fitting(width, height, everything) : new View(width, height, view.x, view.y, view.scale);
  redrawRoads();
  redrawMarks();
  redrawScale();
}

function position(event) {
  const {left, top} = map.getBoundingClientRect();
  return {x: event.clientX - left - map.clientLeft, y: event.clientY - top - map.clientTop};
}

const pressed = new Map();
const onMap = event => !event.target.closest("button");

map.addEventListener("pointerdown", event => {
  if (!onMap(event) || event.button !== 0) return;
  map.setPointerCapture(event.pointerId);
  pressed.set(event.pointerId, position(event));
  point(position(event));
});
for (const type of ["pointerup", "pointercancel"]) map.addEventListener(type, event => pressed.delete(event.pointerId));
map.addEventListener("pointerleave", event => event.pointerType === "mouse" && point(null));
map.addEventListener("pointermove", event => {
  const now = position(event), before = pressed.get(event.pointerId);
  if (!before) return point(onMap(event) ? now : null);
  const other = [...pressed.values()].find(finger => finger !== before);
  const apart = finger => Math.hypot(finger.x - other.x, finger.y - other.y) || 1;
  pressed.set(event.pointerId, now);
  const moved = view.moved((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
  show(other ? moved.zoomed(apart(now) / apart(before), (now.x + other.x) / 2, (now.y + other.y) / 2) : moved);
});
map.addEventListener("dblclick", event => onMap(event) && show(view.zoomed(2, position(event).x, position(event).y)));

// Until the map has been clicked, the wheel scrolls the page past it.
map.addEventListener("wheel", event => {
  if (!event.ctrlKey && !map.contains(document.activeElement)) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1), {x, y} = position(event);
  show(view.zoomed(2 ** (-Math.max(-200, Math.min(200, pixels)) / 200), x, y));
}, {passive: false});

map.addEventListener("keydown", event => {
  const shift = {ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80]}[event.key];
  const factor = {"+": 2, "=": 2, "-": 0.5}[event.key];
  if (!shift && !factor || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  show(shift ? view.moved(...shift) : view.zoomed(factor));
});

byId("zoom-in").addEventListener("click", () => show(view.zoomed(2)));
byId("zoom-out").addEventListener("click", () => show(view.zoomed(0.5)));
byId("zoom-all").addEventListener("click", showAll);
for (const [table, boxOf] of [["exits", i => plan.exits[i].box], ["bottlenecks", i => around(...plan.bottlenecks[i].at, 250, 250)]]) {
  document.querySelectorAll(`#${table} a`).forEach((link, i) => {
    link.addEventListener("click", () => show(View.fitting(view.width, view.height, boxOf(i))));
  });
}

resize();
new ResizeObserver(resize).observe(map);
