// The maps of the sheets, and printing. A map is drawn only while it is needed: a region has hundreds.

const sheets = [...document.querySelectorAll(".zone")];
const PAGE_WIDTH = 700; // pixels, within the margins of both A4 and Letter

function drawSheet(sheet) {
  const canvas = sheet.querySelector("canvas"), zone = plan.exits[sheet.dataset.exit - 1];
  if (!sheet.open) return void (canvas.width = canvas.height = 0);
  const box = new Box().add(zone.at), scene = {zone, pins: zone.pins ?? []};
  for (const route of routes) if (route.exit === zone && route.people > 0) box.add(route.line);
  const view = View.fitting(PAGE_WIDTH, 470, box), pen = freshPen(canvas, view, sheets.length > 50 ? 1.5 : 2), marks = placeMarks(view, scene);
  drawRoads(pen, view, scene, marks);
  drawMarks(pen, view, scene, marks);
}

for (const sheet of sheets) {
  sheet.addEventListener("toggle", () => drawSheet(sheet));
  setTimeout(drawSheet, 0, sheet); // after the first screen
}

let printed = sheets, wereOpen = [];

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => {
    const part = document.body.dataset.print = button.dataset.print;
    printed = {report: [], sheets, sheet: [button.closest(".zone")]}[part];
    window.print();
  });
}

window.addEventListener("beforeprint", () => {
  wereOpen = sheets.filter(sheet => sheet.open);
  for (const sheet of sheets) {
    sheet.open = printed.includes(sheet);
    drawSheet(sheet);
  }
  const page = View.fitting(PAGE_WIDTH, 470, untouched ? everything : view.box()), marks = placeMarks(page, scene);
  drawRoads(freshPen(byId("roads"), page, 2), page, scene, marks);
  drawMarks(freshPen(byId("marks"), page, 2), page, scene, marks);
});

window.addEventListener("afterprint", () => {
  for (const sheet of sheets) sheet.open = wereOpen.includes(sheet);
  printed = sheets;
  delete document.body.dataset.print;
  redrawRoads();
  redrawMarks();
});
