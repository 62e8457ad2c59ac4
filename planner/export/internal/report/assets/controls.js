// The mouse, fingers, keys and boxes that change the map.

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

const boxes = [...document.querySelectorAll("figcaption [type=checkbox]")];

function choosePins() {
  scene.pins = plan.pins.filter(pin => boxes.find(box => box.name === pin.kind)?.checked ?? true);
}

function changeScene() {
  const wasUntouched = untouched;
  choosePins();
  show(view.moved(0, 0));
  untouched = wasUntouched;
}

for (const box of boxes) box.addEventListener("change", changeScene);

for (const link of document.querySelectorAll("a[data-exit], a[data-pin]")) {
  link.addEventListener("click", () => {
    const pin = plan.pins.find(pin => pin.label === link.dataset.pin);
    for (const box of boxes) box.checked ||= box.name === pin?.kind;
    choosePins();
    const place = pin ? pin.lines.reduce((box, line) => box.add(line), around(...pin.at, 250, 250)) : plan.exits[link.dataset.exit - 1].box;
    show(View.fitting(view.width, view.height, place));
  });
}

const clock = byId("moment");
if (clock) {
  const tell = () => {
    clock.ariaValueText = scene.minute ? `After ${duration(60 * scene.minute).replace(/ 0 s$/, "")}` : "All times at once";
    clock.nextElementSibling.value = clock.ariaValueText + (scene.minute ? ": dark ground is reached, grey roads are clear" : "");
  };
  clock.max = plan.fronts.find(front => front.minute >= 0).minute + 1;
  clock.addEventListener("input", () => {
    scene.minute = clock.valueAsNumber;
    tell();
    changeScene();
  });
  tell();
}

choosePins();
resize();
new ResizeObserver(resize).observe(map);
