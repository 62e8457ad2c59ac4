// What lies under the roads: the zones and the hazard.

const REACHED = "#8793a1", THREATENED = "#e5e8eb";

function drawGround(pen, view, {zone, minute}) {
  const moves = plan.bands.length > 0, shown = view.box();
  for (const front of plan.fronts) {
    outline(pen, view, front.rings);
    if (front.minute < 0) {
      fill(pen, DANGER + "0a");
      pen.lineCap = "butt";
      stroke(pen, DANGER, 1.5, [7, 4]);
    } else {
      const colour = zone ? THREATENED : shade(front, minute);
      fill(pen, colour);
      stroke(pen, colour, 0.7); // or the seams between fronts would show
    }
  }
  for (const exit of zone ? [zone] : moves ? [] : plan.exits.filter(exit => exit.box.meets(shown))) {
    outline(pen, view, exit.zone);
    if (!moves) fill(pen, exit.colour + "22");
    if (zone) stroke(pen, exit.colour + "88", 1);
  }
}

// With no minute chosen the shades show the whole advance; else the darkest shows where the hazard is by then.
function shade(front, minute) {
  if (minute) return front.minute < minute ? REACHED : THREATENED;
  return plan.bands.find(band => 60 * front.minute <= band.last).colour;
}
