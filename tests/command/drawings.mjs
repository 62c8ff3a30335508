// Small drawings, and the means to take a DXF file apart and put it together again.

/** @typedef {[number, string][]} Entity group codes and values, starting with the type */

/**
 * @param {string} type
 * @param {Record<number, string | number>} groups
 * @returns {Entity}
 */
function entity(type, groups) {
  const pairs = Object.entries({ 0: type, 8: "0", ...groups });
  return pairs.map(([code, value]) => [Number(code), String(value)]);
}

/** @type {(x0: number, y0: number, x1: number, y1: number, more?: Record<number, string>) => Entity} */
export const line = (x0, y0, x1, y1, more = {}) => entity("LINE", { 10: x0, 20: y0, 11: x1, 21: y1, ...more });

/** @type {(x0: number, y0: number, x1: number, y1: number) => Entity} */
export const hidden = (x0, y0, x1, y1) => line(x0, y0, x1, y1, { 6: "HIDDEN" });

/** @type {(x: number, y: number, radius: number) => Entity} */
export const circle = (x, y, radius) => entity("CIRCLE", { 10: x, 20: y, 40: radius });

/** @type {(x: number, y: number, radius: number, from: number, to: number) => Entity} */
export const arc = (x, y, radius, from, to) => entity("ARC", { 10: x, 20: y, 40: radius, 50: from, 51: to });

/** @type {(x: number, y: number, major: number, minor: number) => Entity} */
export const ellipse = (x, y, major, minor) =>
  entity("ELLIPSE", { 10: x, 20: y, 11: major, 21: 0, 40: minor / major, 41: 0, 42: 2 * Math.PI });

/** @type {(x: number, y: number, words: string) => Entity} */
export const text = (x, y, words) => entity("TEXT", { 10: x, 20: y, 40: 3, 1: words });

/** @type {(x: number, y: number, width: number, height: number) => Entity[]} */
export const rectangle = (x, y, width, height) => [
  line(x, y, x + width, y),
  line(x + width, y, x + width, y + height),
  line(x + width, y + height, x, y + height),
  line(x, y + height, x, y),
];

/** @param {Entity[]} entities */
function groupsOf(entities) {
  return entities.flatMap((groups) => groups.map(([code, value]) => `${code}\n${value}\n`)).join("");
}

/** @param {Entity[]} entities */
export function dxf(entities) {
  return `0\nSECTION\n2\nENTITIES\n${groupsOf(entities)}0\nENDSEC\n0\nEOF\n`;
}

/** @param {string} file */
function split(file) {
  const match = /^([^]*?\nENTITIES\r?\n)([^]*?)( *0\r?\nENDSEC[^]*)$/.exec(file);
  if (!match) throw new Error("the file has no ENTITIES section");
  return { head: match[1], body: match[2], tail: match[3] };
}

/** @param {string} file */
export function entitiesOf(file) {
  const lines = split(file).body.split(/\r?\n/);
  /** @type {Entity[]} */
  const entities = [];
  for (let i = 0; i + 1 < lines.length; i += 2) {
    if (Number(lines[i]) === 0) entities.push([]);
    entities[entities.length - 1].push([Number(lines[i]), lines[i + 1]]);
  }
  return entities;
}

/**
 * The same file with other entities.
 * @param {string} file
 * @param {(entities: Entity[]) => Entity[]} change
 */
export function edited(file, change) {
  const { head, tail } = split(file);
  return head + groupsOf(change(entitiesOf(file))) + tail;
}

/**
 * @param {Entity} groups
 * @param {number} code
 */
export function valueOf(groups, code) {
  return groups.find(([found]) => found === code)?.[1];
}

/** A plate of 60 x 40 x 10 with a hole of diameter 16, in third angle. */
export const PLATE = [
  ...rectangle(0, 0, 60, 10),
  hidden(12, 0, 12, 10),
  hidden(28, 0, 28, 10),
  ...rectangle(0, 30, 60, 40),
  circle(20, 45, 8),
  ...rectangle(80, 0, 40, 10),
  hidden(87, 0, 87, 10),
  hidden(103, 0, 103, 10),
];
export const PLATE_VOLUME = 60 * 40 * 10 - Math.PI * 8 * 8 * 10;

/** The plate, with a line in its plan that no edge can explain. */
export const STRAY_LINE = line(40, 36, 52, 61, { 5: "BAD" });
export const PLATE_WITH_STRAY_LINE = [...PLATE, STRAY_LINE];

/** The front and the plan of three stairs, 50 wide. Among other things, the top one may or may not be undercut. */
export const STAIRS = [
  ...rectangle(0, 0, 50, 20),
  line(0, 6, 50, 6),
  line(0, 12, 50, 12),
  ...rectangle(0, 40, 50, 18),
  line(0, 45, 50, 45),
  line(0, 52, 50, 52),
];
