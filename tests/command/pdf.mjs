// Writes small PDF files, and draws sheets for them as a CAD program plots: in points, with Bézier arcs and real text.

/** @typedef {[number, number]} Point in millimetres of paper */
/** @typedef {{ content: string, entries?: string }} Page `entries` are more keys of its dictionary */

const POINTS_PER_MILLIMETRE = 72 / 25.4;
const CAPITAL_HEIGHT = 0.718; // of Helvetica, in ems
const DIGIT_WIDTH = 0.556;
const ARROW = { length: 3, halfWidth: 0.5 };
const TEXT_HEIGHT = 3;

/** Widths in millimetres. */
export const PENS = { frame: 0.7, outline: 0.5, thin: 0.25 };

/**
 * @param {string | Buffer} data
 * @param {string} entries
 */
export function stream(data, entries = "") {
  const text = typeof data === "string" ? data : data.toString("latin1");
  return `<< ${entries} /Length ${text.length} >>\nstream\n${text}\nendstream`;
}

/**
 * A file of these objects, numbered from one. The first is the catalog.
 * @param {string[]} objects
 */
export function fileOf(objects) {
  let file = "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, object] of objects.entries()) {
    index += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + index + trailer, "latin1");
}

/**
 * A file of A4 pages on their sides, with Helvetica as /F1.
 * @param {Page[]} pages
 */
export function pdfOf(pages) {
  const kids = pages.map((_, i) => `${4 + 2 * i} 0 R`).join(" ");
  return fileOf([
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} /MediaBox [0 0 841.89 595.276] >>`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ...pages.flatMap(({ content, entries = "" }, i) => [
      `<< /Type /Page /Parent 2 0 R /Resources << /Font << /F1 3 0 R >> >> /Contents ${5 + 2 * i} 0 R ${entries}>>`,
      stream(content),
    ]),
  ]);
}

/** @param {number[]} lengths in millimetres */
const inPoints = (...lengths) => lengths.map((length) => Number((length * POINTS_PER_MILLIMETRE).toFixed(2))).join(" ");

/**
 * @param {Point} from
 * @param {number} degrees
 * @param {number} distance
 * @returns {Point}
 */
function toward([x, y], degrees, distance) {
  const angle = (degrees * Math.PI) / 180;
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
}

/** @param {Point[]} points */
const pathOf = (points) => points.map((point, i) => `${inPoints(...point)} ${i ? "l" : "m"}`).join(" ");

/** A page that is being drawn. Angles are in degrees, counterclockwise from the right. */
export class Plot {
  content = "1 J 1 j\n";

  /**
   * @param {number} width
   * @param {number[]} dashes
   */
  pen(width, dashes = []) {
    this.content += `${inPoints(width)} w [${inPoints(...dashes)}] 0 d\n`;
  }

  /** @param {Point[]} points */
  line(...points) {
    this.content += `${pathOf(points)} S\n`;
  }

  /** @type {(corner: Point, opposite: Point) => void} */
  rectangle([left, bottom], [right, top]) {
    this.line([left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]);
  }

  /**
   * In whole quarters, or a circle.
   * @param {Point} centre
   * @param {number} radius
   */
  arc(centre, radius, from = 0, to = 360) {
    const handle = (radius * 4 * (Math.SQRT2 - 1)) / 3;
    this.content += pathOf([toward(centre, from, radius)]);
    for (let angle = from; angle < to; angle += 90) {
      const start = toward(centre, angle, radius);
      const end = toward(centre, angle + 90, radius);
      this.content += ` ${inPoints(...toward(start, angle + 90, handle), ...toward(end, angle, handle), ...end)} c`;
    }
    this.content += " S\n";
  }

  /**
   * @param {Point} start of the baseline
   * @param {string} words in Latin-1
   */
  text(start, words, height = TEXT_HEIGHT, upright = true) {
    const matrix = `${upright ? "1 0 0 1" : "0 1 -1 0"} ${inPoints(...start)}`;
    const escaped = words.replace(/[()\\]/g, "\\$&");
    this.content += `BT /F1 ${inPoints(height / CAPITAL_HEIGHT)} Tf ${matrix} Tm (${escaped}) Tj ET\n`;
  }

  /**
   * @param {Point} tip
   * @param {number} back the direction from the tip to the tail
   */
  arrowhead(tip, back) {
    const tail = toward(tip, back, ARROW.length);
    const barbs = [90, -90].map((turn) => toward(tail, back + turn, ARROW.halfWidth));
    this.content += `${pathOf([tip, ...barbs])} f\n`;
  }

  /**
   * @param {"x" | "y"} axis
   * @param {Point} from the lower end
   * @param {Point} to
   * @param {number} level of the dimension line, on the other axis
   * @param {string} words
   */
  dimension(axis, from, to, level, words) {
    const across = axis === "x" ? 1 : 0;
    const along = axis === "x" ? 0 : 90;
    /** @type {(point: Point, at: number) => Point} */
    const moved = ([x, y], at) => (axis === "x" ? [x, at] : [at, y]);
    for (const point of [from, to]) {
      const outward = Math.sign(level - point[across]);
      this.line(moved(point, point[across] + outward), moved(point, level + 2 * outward));
    }
    const [start, end] = [moved(from, level), moved(to, level)];
    this.line(start, end);
    this.arrowhead(start, along);
    this.arrowhead(end, along + 180);
    const width = (words.length * DIGIT_WIDTH * TEXT_HEIGHT) / CAPITAL_HEIGHT;
    const baseline = toward(start, along, (Math.hypot(end[0] - start[0], end[1] - start[1]) - width) / 2);
    this.text(toward(baseline, along + 90, 1), words, TEXT_HEIGHT, axis === "x");
  }

  /**
   * A note on a leader that points at a circle, with a shelf to the right.
   * @param {Point} centre
   * @param {number} radius
   * @param {{ angle: number, reach: number, shelf: number }} leader
   * @param {string} words
   */
  callout(centre, radius, { angle, reach, shelf }, words) {
    const [tip, knee] = [radius, radius + reach].map((distance) => toward(centre, angle, distance));
    this.line(tip, knee, toward(knee, 0, shelf));
    this.arrowhead(tip, angle);
    this.text([knee[0] + 1, knee[1] + 1], words);
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   */
  centreMark(centre, radius) {
    for (const angle of [0, 90]) this.line(toward(centre, angle, -radius - 2), toward(centre, angle, radius + 2));
  }
}
