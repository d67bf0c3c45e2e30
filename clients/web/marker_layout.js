// Room for marks and their names on a crowded picture. Everything is in pixels.

const PITCH = 26;
const RINGS = 4;
const NAME = { gap: 14, height: 17, letter: 6.4, longest: 150, longestMarked: 240 };

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{left: number, right: number, top: number, bottom: number}} Area */

/** Nearest first. */
const OFFSETS = Array.from({ length: 3 * RINGS + 1 }, (_, ring) =>
  Array.from({ length: ring ? 12 : 1 }, (_, turn) => {
    const [radius, angle] = [(ring * PITCH) / 3, (turn * Math.PI) / 6];
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  }),
).flat();

/** Moves each as little as keeps it clear of those before it. @param {Point[]} points @returns {(Point | undefined)[]} nothing where there is no room */
export function spread(points) {
  /** @type {Point[]} */
  const taken = [];
  return points.map(({ x, y }) => {
    const near = taken.filter(
      (other) => Math.hypot(other.x - x, other.y - y) < (RINGS + 1) * PITCH,
    );
    const offset = OFFSETS.find((by) =>
      near.every((other) => Math.hypot(other.x - x - by.x, other.y - y - by.y) >= PITCH - 1),
    );
    const spot = offset && { x: x + offset.x, y: y + offset.y };
    if (spot) taken.push(spot);
    return spot;
  });
}

/** @param {Area} one @param {Area} other */
function overlap(one, other) {
  return (
    one.left < other.right &&
    other.left < one.right &&
    one.top < other.bottom &&
    other.top < one.bottom
  );
}

/**
 * The side of its mark on which each name hides nothing, or empty.
 * @param {(Point | undefined)[]} spots @param {string[]} names @param {number} width of the picture
 */
export function sidesFor(spots, names, width) {
  const half = PITCH / 2 - 2;
  const taken = spots.flatMap((spot) =>
    spot
      ? { left: spot.x - half, right: spot.x + half, top: spot.y - half, bottom: spot.y + half }
      : [],
  );
  return spots.map((spot, index) => {
    if (!spot) return "";
    const length = Math.min(NAME.longest, NAME.letter * names[index].length + 8);
    const rows = { top: spot.y - NAME.height / 2, bottom: spot.y + NAME.height / 2 };
    const centred = { left: spot.x - length / 2, right: spot.x + length / 2 };
    const sides = [
      { side: "right", left: spot.x + NAME.gap, right: spot.x + NAME.gap + length, ...rows },
      { side: "left", left: spot.x - NAME.gap - length, right: spot.x - NAME.gap, ...rows },
      {
        side: "above",
        top: spot.y - NAME.gap - NAME.height,
        bottom: spot.y - NAME.gap,
        ...centred,
      },
      {
        side: "below",
        top: spot.y + NAME.gap,
        bottom: spot.y + NAME.gap + NAME.height,
        ...centred,
      },
    ];
    const free = sides.find(
      (area) => area.left > 0 && area.right < width && !taken.some((other) => overlap(area, other)),
    );
    if (free) taken.push(free);
    return free?.side ?? "";
  });
}

/** A marked name is longer. It keeps its side if it has room there, or else points to the middle. @param {number} x @param {string} side @param {number} width */
export function sideWhenMarked(x, side, width) {
  const room = { left: x, right: width - x }[side] ?? 0;
  if (room > NAME.gap + NAME.longestMarked) return side;
  return x > width / 2 ? "left" : "right";
}
