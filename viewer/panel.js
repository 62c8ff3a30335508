// The column of facts beside the two panes.

/** @type {Record<string, string>} */
const FACE_HEADINGS = {
  plane: "Planes",
  cylinder: "Cylinders",
  cone: "Cones",
  sphere: "Spheres",
  torus: "Tori",
  swept: "Swept faces",
};

/** @type {Record<string, string>} */
const SOURCES = {
  default: "by default",
  option: "as asked",
  header: "from the header",
  dimensions: "from the dimensions",
  note: "from a note",
  size: "from the part's size",
};

/**
 * @param {string} heading
 * @param {Node[]} content
 */
function section(heading, ...content) {
  return html("section", { "aria-label": heading }, html("h2", {}, heading), ...content);
}

/**
 * Nothing, if there are no items.
 * @param {string} heading
 * @param {(Node | string)[]} items
 */
function listSection(heading, items) {
  return items.length ? [section(heading, listOf(items))] : [];
}

/** @param {(Node | string)[]} items */
function listOf(items) {
  const list = html("ul");
  for (const item of items) list.append(html("li", {}, item));
  return list;
}

/** @param {string[][]} rows */
function table(rows) {
  return html("dl", {}, ...rows.flatMap(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]));
}

/**
 * An item that shows its place while it is pointed at or has the focus.
 * @param {Node} badge
 * @param {string} title
 * @param {string} detail
 * @param {(on: boolean) => void} show
 */
function pointer(badge, title, detail, show) {
  const button = html("button", {}, badge, html("span", {}, title, html("small", {}, detail)));
  button.onpointerenter = button.onfocus = () => show(true);
  button.onpointerleave = button.onblur = () => show(false);
  return button;
}

/** @param {SolidFacts} solid */
function solidSection(solid) {
  const kinds = Object.entries(solid.faces_by_kind).filter(([, count]) => count > 0);
  return section(
    "Solid",
    table([
      ["Size", `${solid.size.map((side) => figure(side)).join(" × ")} mm`],
      ["Volume", `${figure(solid.volume)} mm³`],
      ["Area", `${figure(solid.area)} mm²`],
      ...kinds.map(([kind, count]) => [FACE_HEADINGS[kind], figure(count)]),
      ...(solid.cavities ? [["Cavities", figure(solid.cavities)]] : []),
    ]),
  );
}

/** @param {Point3} point */
function modelPlace(point) {
  return `(${point.map((value) => figure(Number(value.toFixed(3)), 4)).join(", ")})`;
}

/**
 * @param {HoleSet[]} sets
 * @param {(faces: number[], pin: boolean) => void} light
 */
function holeItems(sets, light) {
  const MOST_PLACES = 4;
  return sets.map(({ count, description, places }) => {
    const faces = places.flatMap((place) => place.faces);
    const mouths = places.slice(0, MOST_PLACES).map((place) => modelPlace(place.mouth));
    const detail = `At ${mouths.join(", ")}${count > MOST_PLACES ? ` and ${count - MOST_PLACES} more` : ""}`;
    const badge = html("span", { class: "count" }, `${count}×`);
    const item = pointer(badge, description, detail, (on) => light(on ? faces : [], false));
    item.onclick = () => light(faces, true);
    return item;
  });
}

/**
 * Those that the solid does not bear out come first.
 * @param {SolidDimension[]} dimensions
 * @param {DrawingPane} drawing
 */
function dimensionItems(dimensions, drawing) {
  const ordered = [...dimensions].sort((a, b) => Number(a.agrees ?? false) - Number(b.agrees ?? false));
  return ordered.map(({ text, kind, value, agrees, place }) => {
    const measured = value === undefined ? "not found" : `${figure(value)}${kind === "angular" ? "°" : " mm"}`;
    const item = html(
      "button",
      { class: "dimension" },
      html("span", {}, text),
      html("span", { class: agrees === false ? "differs" : "" }, agrees === false ? `${measured}, differs` : measured),
    );
    item.onclick = () => drawing.focus({ low: place, high: place });
    return item;
  });
}

/** @param {NonNullable<ReportData["solutions"]>} solutions */
function countOf({ count, count_complete }) {
  return `${count_complete ? "" : "at least "}${count < 1e15 ? figure(count, 15) : count.toExponential(2)}`;
}

/**
 * @param {NonNullable<ReportData["solutions"]>} solutions
 * @param {(spots: Spot[]) => void} showSpots
 */
function solutionsSection(solutions, showSpots) {
  const sentence = solutions.unique
    ? "No other solid has these views."
    : solutions.count > 1
      ? `The drawing allows ${countOf(solutions)} solids. The likeliest comes first.`
      : "No other solid was found, but others are not ruled out.";
  const spots = solutions.spots.map((spot, index) =>
    pointer(
      html("span", { class: "badge spot" }, String(index + 1)),
      `${spot.complete ? "" : "At least "}${spot.choices} shapes`,
      `${modelPlace(spot.low)} to ${modelPlace(spot.high)}`,
      (on) => showSpots(on ? [spot] : solutions.spots),
    ),
  );
  return section("Solutions", html("p", {}, sentence), ...(spots.length ? [listOf(spots)] : []));
}

/**
 * @param {Departure[]} departures
 * @param {DrawingPane} drawing
 */
function departureItems(departures, drawing) {
  const TITLES = {
    missing: "Line missing",
    unexplained: "Line not explained",
    should_hide: "Should be hidden",
    should_show: "Should be visible",
    hatch: "Hatch disagrees",
    callout: "Callout not met",
  };
  return departures.map((departure, index) => {
    const badge = html("span", { class: "badge" }, String(index + 1));
    const item = pointer(badge, TITLES[departure.kind], capitalised(departure.message), (on) =>
      drawing.singleOutMark(on ? index : -1),
    );
    item.onclick = () => drawing.focus(departure);
    return item;
  });
}

/** @param {SheetFacts} sheet */
function sheetSection({ views, angle, convention, units, scale, tolerance }) {
  const projection = { turned: "a turned part", plate: "a plate" }[convention ?? ""] ?? `${angle} angle`;
  const ratio = [scale.value, 1 / scale.value].map((side) => figure(Math.max(side, 1), 4)).join(":");
  return section(
    "Drawing",
    table([
      ["Views", views.map((view) => view.name).join(", ") || "none found"],
      ...(angle ? [["Projection", projection]] : []),
      ["Units", `${units.name}, ${SOURCES[units.source]}`],
      ["Scale", `${ratio}, ${SOURCES[scale.source]}`],
      ...(tolerance ? [["Tolerance", `${figure(tolerance, 2)} mm`]] : []),
    ]),
  );
}

/**
 * @param {SheetFacts} sheet
 * @param {DrawingPane} drawing
 */
function asideItems(sheet, drawing) {
  return sheet.set_aside.map((aside, index) => {
    const swatch = html("span", { class: "swatch" });
    swatch.style.background = asideGroup(index)?.getAttribute("fill") ?? "";
    const title = `${capitalised(aside.role)} (${aside.entities.length})`;
    const item = pointer(swatch, title, capitalised(aside.reason), (on) => drawing.singleOutAside(on ? index : -1));
    item.onclick = () => drawing.focus(aside);
    return item;
  });
}

/**
 * @param {ReportData} data
 * @param {SolidFacts | undefined} solid
 * @param {DrawingPane} drawing
 * @param {(spots: Spot[]) => void} showSpots
 * @param {(faces: number[], pin: boolean) => void} light
 */
function fillPanel(data, solid, drawing, showSpots, light) {
  const { sheet, solutions } = data;
  const threads = (sheet?.threads ?? []).map(
    ({ note, internal, major }) =>
      `${note ? `${note}: ` : ""}${internal ? "tapped hole" : "threaded shank"} of ${figure(major, 4)} mm, left plain`,
  );
  byId("panel").replaceChildren(
    ...listSection(
      solid ? "Departures" : "Unexplained lines",
      departureItems(solid?.departures ?? data.unexplained, drawing),
    ),
    ...(solid ? [solidSection(solid)] : []),
    ...(solutions ? [solutionsSection(solutions, showSpots)] : []),
    ...listSection("Assumptions", solid?.assumptions ?? data.assumptions),
    ...listSection("Warnings", data.warnings),
    ...listSection("Holes", holeItems(solid?.holes ?? [], light)),
    ...listSection("Dimensions", dimensionItems(solid?.dimensions ?? [], drawing)),
    ...listSection("Threads", threads),
    ...(sheet ? [sheetSection(sheet), ...listSection("Set aside", asideItems(sheet, drawing))] : []),
  );
}

/** @param {FaceData} face */
function describeFace({ kind, concave, area, radius = 0, major_radius = 0, angle = 0 }) {
  const side = concave ? "concave" : "convex";
  const shapes = {
    cylinder: `${side} cylinder, Ø${figure(2 * radius)}`,
    cone: `${side} cone, ${figure((2 * angle * 180) / Math.PI, 5)}° included`,
    sphere: `${side} sphere, R${figure(radius)}`,
    torus: `${side} torus, R${figure(radius)} on Ø${figure(2 * Math.abs(major_radius))}`,
    swept: "swept face",
  };
  return `${capitalised(shapes[/** @type {keyof typeof shapes} */ (kind)] ?? kind)}, ${figure(area, 5)} mm²`;
}
