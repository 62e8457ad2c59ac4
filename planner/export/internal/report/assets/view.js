// Which part of the map is shown.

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
const scene = {pins: [], minute: 0};

function redrawRoads() {
  const start = performance.now();
  drawRoads(freshPen(byId("roads"), view), view, scene, placeMarks(view, scene));
  byId("roads").style.transform = "";
  drawnView = view;
  drawTime = performance.now() - start;
}

function redrawMarks() {
  marks = placeMarks(view, scene);
  drawMarks(freshPen(byId("marks"), view), view, scene, marks, pointedAt);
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
}
