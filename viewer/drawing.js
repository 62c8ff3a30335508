// The pane with the drawing: panning, zooming, and finding and lighting its lines.

const PICK_RADIUS = 7; // pixels
const DRAWING_MARGIN = 44; // pixels

/**
 * The stretch of a curve between two parameters, as SVG path data.
 * @param {Float32Array} curve x, y and the parameter of each point
 */
function pathOf(curve, from = -Infinity, to = Infinity) {
  let path = "";
  for (let i = 3; i < curve.length; i += 3) {
    const [t0, t1] = [curve[i - 1], curve[i + 2]];
    if (t1 <= from || t0 >= to) continue;
    /** @param {number} t */
    const at = (t) => {
      const share = t1 > t0 ? (t - t0) / (t1 - t0) : 0;
      return [0, 1].map((k) => curve[i - 3 + k] + share * (curve[i + k] - curve[i - 3 + k])).join(",");
    };
    path += `${path ? "" : `M${at(Math.max(from, t0))}`} ${at(Math.min(to, t1))}`;
  }
  return path;
}

/**
 * @param {Float32Array} curve
 * @param {Point} point
 */
function nearestOn(curve, [x, y]) {
  let nearest = { distance: Infinity, t: 0 };
  for (let i = 3; i < curve.length; i += 3) {
    const [dx, dy] = [curve[i] - curve[i - 3], curve[i + 1] - curve[i - 2]];
    const [px, py] = [x - curve[i - 3], y - curve[i - 2]];
    const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    const distance = Math.hypot(px - share * dx, py - share * dy);
    if (distance < nearest.distance) nearest = { distance, t: curve[i - 1] + share * (curve[i + 2] - curve[i - 1]) };
  }
  return nearest;
}

class DrawingPane {
  /**
   * @param {ReportData} data
   * @param {(faces: number[], pin: boolean) => void} onPoint
   */
  constructor(data, onPoint) {
    this.element = byId("drawing");
    this.page = data.viewer.page;
    this.views = data.sheet?.views ?? [];
    this.strokes = data.viewer.strokes.map(floats);
    /** @type {FaceData[]} */
    this.faces = [];
    /** @type {Point} */
    this.centre = [0, 0];
    this.pixel = 1; // in the page's units
    this.refit = () => this.fitViews();

    onGestures(this.element, {
      hover: (event) => {
        this.showCoordinates(this.pointAt(event));
        onPoint(this.facesAt(this.pointAt(event)), false);
      },
      leave: () => {
        say("coordinates", "");
        onPoint([], false);
      },
      click: (event) => onPoint(this.facesAt(this.pointAt(event)), true),
      drag: (dx, dy) => this.moveTo([this.centre[0] - dx * this.pixel, this.centre[1] - dy * this.pixel], this.pixel),
      zoom: (factor, event) => {
        const [x, y] = this.pointAt(event);
        this.moveTo([x + (this.centre[0] - x) / factor, y + (this.centre[1] - y) / factor], this.pixel / factor);
      },
    });
    for (const view of this.views) {
      const [x, y] = this.toPage([view.low[0], view.high[1]]);
      byId("view-names").append(svg("text", { x, y, dy: "-0.9em" }, view.name.toUpperCase()));
    }
    this.fitViews();
    new ResizeObserver(() => this.refit()).observe(this.element.parentElement ?? this.element);
  }

  /**
   * @param {Point} point in the drawing's own coordinates
   * @returns {Point}
   */
  toPage([x, y]) {
    return [x * this.page.scale + this.page.shift[0], -y * this.page.scale + this.page.shift[1]];
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pointAt(event) {
    const frame = this.element.getBoundingClientRect();
    return [
      this.centre[0] + (event.clientX - frame.left - frame.width / 2) * this.pixel,
      this.centre[1] + (event.clientY - frame.top - frame.height / 2) * this.pixel,
    ];
  }

  /** @param {Point} point */
  showCoordinates([x, y]) {
    const { scale, shift } = this.page;
    if (!scale) return;
    const decimals = Math.min(8, Math.max(0, Math.ceil(-Math.log10(this.pixel / scale))));
    say(
      "coordinates",
      `x ${((x - shift[0]) / scale).toFixed(decimals)}, y ${((shift[1] - y) / scale).toFixed(decimals)}`,
    );
  }

  /**
   * @param {Point} centre
   * @param {number} pixel
   */
  moveTo(centre, pixel) {
    const { width, height } = this.element.getBoundingClientRect();
    [this.centre, this.pixel] = [centre, pixel];
    this.refit = () => this.moveTo(centre, pixel);
    const box = [centre[0] - (width * pixel) / 2, centre[1] - (height * pixel) / 2, width * pixel, height * pixel];
    this.element.setAttribute("viewBox", box.join(" "));
    this.element.style.setProperty("--pixel", String(pixel));
  }

  /** @param {Point[]} points on the page */
  fit(points, leastSpan = 1) {
    const { width, height } = this.element.getBoundingClientRect();
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const pixel = Math.max(
      Math.max(right - left, leastSpan) / Math.max(width - 2 * DRAWING_MARGIN, 1),
      Math.max(bottom - top, leastSpan) / Math.max(height - 2 * DRAWING_MARGIN, 1),
    );
    this.moveTo([(left + right) / 2, (top + bottom) / 2], pixel);
    this.refit = () => this.fit(points, leastSpan);
  }

  fitSheet() {
    this.fit([[0, 0], this.page.size]);
  }

  fitViews() {
    if (this.views.length === 0) return this.fitSheet();
    this.fit(this.views.flatMap((view) => [this.toPage(view.low), this.toPage(view.high)]));
  }

  /**
   * Zooms to a place, and keeps enough round it to tell where it is.
   * @param {Extent<Point>} extent in the drawing's own coordinates
   */
  focus(extent) {
    const CONTEXT = 0.25; // of the sheet
    this.fit([this.toPage(extent.low), this.toPage(extent.high)], CONTEXT * Math.max(...this.page.size));
  }

  /** @param {Point} point */
  facesAt(point) {
    let best = { distance: PICK_RADIUS * this.pixel, t: 0, stroke: -1 };
    this.strokes.forEach((curve, stroke) => {
      const nearest = nearestOn(curve, point);
      if (nearest.distance < best.distance) best = { ...nearest, stroke };
    });
    /** @param {StrokePart} part */
    const holds = ([stroke, from, to]) => stroke === best.stroke && from <= best.t && best.t <= to;
    return this.faces.flatMap((face, index) => (face.lines.some(holds) ? [index] : []));
  }

  /** @param {FaceData[]} faces */
  pathOfFaces(faces) {
    return faces
      .flatMap((face) => face.lines.map(([stroke, from, to]) => pathOf(this.strokes[stroke], from, to)))
      .join("");
  }

  /** @param {FaceData[]} faces */
  setFaces(faces) {
    this.faces = faces;
    byId("differing-lines").setAttribute("d", this.pathOfFaces(faces.filter((face) => face.differs)));
  }

  /** @param {number[]} faces */
  light(faces) {
    byId("lit-lines").setAttribute("d", this.pathOfFaces(faces.map((face) => this.faces[face])));
  }

  /**
   * @param {PageCurve[]} curves
   * @param {Departure[]} departures
   */
  setMarks(curves, departures) {
    byId("marks").replaceChildren();
    curves.map(floats).forEach((curve, index) => {
      const last = curve.length / 3 - 1;
      const [before, after] = [3 * Math.floor(last / 2), 3 * Math.ceil(last / 2)];
      const [x, y] = [0, 1].map((k) => (curve[before + k] + curve[after + k]) / 2);
      const badge = svg("g", { transform: `translate(${x} ${y})` }, svg("circle"), svg("text", {}, String(index + 1)));
      byId("marks").append(svg("g", { class: departures[index].kind }, svg("path", { d: pathOf(curve) }), badge));
    });
  }

  /** @param {number} index of a mark, or -1 */
  singleOutMark(index) {
    [...byId("marks").children].forEach((mark, i) => mark.classList.toggle("singled", i === index));
  }

  /** @param {number} index of an item of what was set aside, or -1 */
  singleOutAside(index) {
    byId("sheet").classList.toggle("singling", index >= 0);
    for (const group of byId("sheet").children) group.classList.toggle("singled", group === asideGroup(index));
  }
}

/** @param {number} index */
function asideGroup(index) {
  return document.querySelector(`#sheet [data-aside="${index}"]`);
}
