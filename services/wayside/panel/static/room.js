// Room for labels. Their letters stay one size as the picture is zoomed, so the page must place them itself.

const CELL = 64, STEP = 4;

/** Hands out room, first come first served, so that nothing overlaps anything else. */
export function labelRoom(width, height) {
  const cells = new Map();
  function* cellsOf(x, y, w, h) {
    for (let across = Math.floor((x - w / 2) / CELL); across <= (x + w / 2) / CELL; across++) {
      for (let down = Math.floor((y - h / 2) / CELL); down <= (y + h / 2) / CELL; down++) yield `${across} ${down}`;
    }
  }
  const reserve = (x, y, w, h, owner) => {
    for (const cell of cellsOf(x, y, w, h)) cells.set(cell, cells.get(cell) ?? []).get(cell).push([x, y, w, h, owner]);
  };
  const reserveLine = (points, owner) =>
    points.slice(1).forEach(([x1, y1], index) => {
      const [x0, y0] = points[index], steps = Math.ceil(Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0)) / STEP) || 1;
      const [dx, dy] = [(x1 - x0) / steps, (y1 - y0) / steps];
      for (let n = 0.5; n < steps; n++) reserve(x0 + dx * n, y0 + dy * n, Math.abs(dx) + 2, Math.abs(dy) + 2, owner);
    });
  /** The first of some places that is free. A label may lie over what its own `owner` has reserved. */
  const find = (places, w, h, owner) => {
    const found = places.find(([x, y]) =>
      x > w / 2 && x < width - w / 2 && y > h / 2 && y < height - h / 2 &&
      [...cellsOf(x, y, w, h)].flatMap((cell) => cells.get(cell) ?? []).every(([tx, ty, tw, th, whose]) =>
        (owner && whose === owner) || Math.abs(x - tx) * 2 >= w + tw || Math.abs(y - ty) * 2 >= h + th
      )
    );
    if (found) reserve(found[0], found[1], w, h);
    return found;
  };
  return { reserve, reserveLine, find };
}
