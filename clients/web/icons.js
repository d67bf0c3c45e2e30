// Line icons, on a grid of 24.

import { shape } from "./dom.js";

const PATHS = {
  add: "M12 5v14M5 12h14",
  bed: "M3 6v13M3 15h18v4M21 15v-2a3 3 0 0 0-3-3h-7v5M7 11.5v.01",
  calendar: "M4 6h16v14H4zM4 10h16M8 3v4M16 3v4",
  close: "M6 6l12 12M18 6L6 18",
  compare: "M4 5h6v14H4zM14 5h6v14h-6z",
  edit: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  folder: "M3 6h6l2 2h10v11H3z",
  heart: "M12 20l-7-7a4.5 4.5 0 0 1 7-6a4.5 4.5 0 0 1 7 6z",
  here: "M12 6a6 6 0 1 0 .01 0M12 2v4M12 18v4M2 12h4M18 12h4M12 12v.01",
  home: "M4 12l8-7l8 7M6.5 10.5V19h11v-8.5",
  list: "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1",
  map: "M3 6l6-2l6 2l6-2v14l-6 2l-6-2l-6 2zM9 4v14M15 6v14",
  meal: "M5 3v6a3 3 0 0 0 6 0V3M8 3v18M18 21V3c-3 2-4 7-3 11h3",
  pin: "M8 3h8M10 3v6l-4 5h12l-4-5V3M12 14v7",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z",
  redo: "M15 5l5 5l-5 5M20 10H9a4.5 4.5 0 0 0 0 9h3",
  route:
    "M6 17a2 2 0 1 0 .01 0M18 3a2 2 0 1 0 .01 0M8 19h7a3.5 3.5 0 0 0 0-7H9a3.5 3.5 0 0 1 0-7h7",
  save: "M12 4v11M7 11l5 5l5-5M4 20h16",
  star: "M12 3l2.8 6l6.2.7l-4.6 4.4l1.2 6.4l-5.6-3.2l-5.6 3.2l1.2-6.4L3 9.7L9.2 9z",
  tick: "M5 13l4 4L19 7",
  undo: "M9 5l-5 5l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3",
  upload: "M12 16V5M7 9l5-5l5 5M4 20h16",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.01",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return shape("svg", attributes, shape("path", { d: PATHS[name] }));
}
