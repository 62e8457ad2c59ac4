// Drawing on a canvas, for the map and the sheets alike.

const INK = "#17202a", DANGER = "#8c1d18", DOUBT = "#ffc400", GROUND = "#f6f5f1", FADED = "#c3c6ca";
const FONT = getComputedStyle(document.body).fontFamily;
const ruler = document.createElement("canvas").getContext("2d"); // measures text

// Clears a canvas, and returns a pen that counts in the view's pixels.
function freshPen(canvas, view, ratio = window.devicePixelRatio) {
  canvas.width = view.width * ratio;
  canvas.height = view.height * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  return Object.assign(pen, {lineCap: "round", lineJoin: "round", textAlign: "center", textBaseline: "middle"});
}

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

function disc(pen, x, y, radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  fill(pen, colour);
}

function symbol(pen, text, x, y, size, colour) {
  pen.font = `700 ${size}px ${FONT}`;
  pen.fillStyle = colour;
  pen.fillText(text, x, y + 0.5);
}

function haloText(pen, text, x, y, colour) {
  pen.setLineDash([]);
  pen.strokeStyle = GROUND;
  pen.lineWidth = 3.5;
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}
