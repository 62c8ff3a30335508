// Ties the panes, the panel and the buttons together.

const HINT = "Point at a face or a line to see its match; click to keep it. Drag to turn or pan, scroll to zoom.";
const SOLID_STAGE = "solid";

/** @type {Record<string, string>} */
const STAGE_CAPTIONS = {
  pseudo: "Every candidate that the views allow",
  hybrid: "The candidates, with curved faces recognised",
  final: "The edges of the likeliest solid",
};

class ReportPage {
  /** @param {ReportData} data */
  constructor(data) {
    this.data = data;
    this.shown = data.viewer.first_shown;
    this.seeThrough = false;
    /** @type {number[]} */
    this.pinned = [];
    this.lit = "";
    const drawn = data.viewer.wireframes.filter((wireframe) => wireframe.edge_count > 0);
    this.stages = [...(data.solids.length ? [SOLID_STAGE] : []), ...drawn.map((wireframe) => wireframe.stage)];
    this.stage = this.stages[0] ?? "";

    say("file", data.file);
    say(
      "message",
      data.solids.length
        ? ""
        : capitalised(
            data.unexplained.length
              ? data.message.split(";")[0] + ". The lines in red stand in the way."
              : data.message,
          ),
    );
    say("drawing-note", data.read ? "" : "The drawing could not be read.");
    const onPoint = this.point.bind(this);
    this.drawing = new DrawingPane(data, onPoint);
    this.model = this.openModel(onPoint);
    this.wireButtons();
    this.showSolution(this.shown);
  }

  /** @param {(faces: number[], pin: boolean) => void} onPoint */
  openModel(onPoint) {
    if (!this.stage || !this.data.sheet?.size) return void say("model-note", "There is no solid to show.");
    try {
      return new ModelPane(this.data.solids[0]?.size ?? this.data.sheet.size, onPoint);
    } catch {
      return void say("model-note", "The 3D view needs WebGL, which this browser does not offer.");
    }
  }

  /** @returns {SolidData | undefined} */
  get solid() {
    return this.data.viewer.solids[this.shown];
  }

  wireButtons() {
    /** @type {(id: string, act: (on: boolean) => void) => void} */
    const toggle = (id, act) => {
      byId(id).onclick = () => {
        const on = byId(id).getAttribute("aria-pressed") !== "true";
        byId(id).setAttribute("aria-pressed", String(on));
        act(on);
      };
    };
    toggle("show-aside", (on) => byId("sheet").classList.toggle("bare", !on));
    toggle("see-through", (on) => {
      this.seeThrough = on;
      this.showStage(this.stage);
    });
    byId("fit-views").onclick = () => this.drawing.fitViews();
    byId("fit-sheet").onclick = () => this.drawing.fitSheet();
    byId("download").onclick = () => this.download();
    byId("previous").onclick = () => this.step(-1);
    byId("next").onclick = () => this.step(1);
    for (const stage of this.stages) {
      const button = html("button", { "data-stage": stage }, capitalised(stage));
      button.title = stage === SOLID_STAGE ? "" : `The ${stage} wireframe`;
      button.onclick = () => this.showStage(stage);
      byId("stages").append(button);
    }
    for (const [name, direction] of Object.entries(DIRECTIONS)) {
      const button = html("button", {}, name);
      button.onclick = () => this.model?.lookFrom(direction);
      byId("directions").append(button);
    }
    document.onkeydown = ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight") this.step(key === "ArrowLeft" ? -1 : 1);
      if (key === "Escape") this.point([], true);
    };
  }

  /** @param {number} by */
  step(by) {
    if (!this.data.solids[this.shown + by]) return;
    this.stage = SOLID_STAGE;
    this.showSolution(this.shown + by);
  }

  /** @param {SolidFacts | undefined} facts */
  showVerdict(facts) {
    const { status, solutions } = this.data;
    const failure = status === 2 ? "Cannot be read" : status === 4 ? "Stopped at a limit" : "No solid";
    const departures = facts?.departures.length ?? 0;
    const match = solutions?.unique
      ? "Matches the drawing · the only solid"
      : solutions && solutions.count > 1
        ? `Matches the drawing · one of ${countOf(solutions)}`
        : "Matches the drawing";
    say(
      "verdict",
      !facts
        ? failure
        : departures
          ? `Departs from the drawing in ${departures} place${departures > 1 ? "s" : ""}`
          : match,
    );
    byId("verdict").className = !facts ? "" : departures ? "doubtful" : "good";
  }

  /** @param {number} index */
  showSolution(index) {
    const { data } = this;
    const facts = data.solids.at(index);
    this.shown = index;
    this.pinned = [];
    this.showVerdict(facts);
    fillPanel(data, facts, this.drawing, (spots) => this.model?.showSpots(spots), this.point.bind(this));
    this.drawing.setFaces(this.solid?.faces ?? []);
    this.drawing.setMarks(this.solid?.marks ?? data.viewer.unexplained, facts?.departures ?? data.unexplained);

    const listed = data.solids.length;
    byId("download").hidden = !facts;
    byId("stepper").hidden = listed < 2;
    byId("previous").toggleAttribute("disabled", index === 0);
    byId("next").toggleAttribute("disabled", index === listed - 1);
    say(
      "position",
      `Solid ${index + 1} of ${data.solutions && data.solutions.count > listed ? "the first " : ""}${listed}`,
    );
    this.showStage(this.stage);
  }

  /** @param {string} stage */
  showStage(stage) {
    this.stage = stage;
    for (const button of byId("stages").children)
      button.setAttribute("aria-pressed", String(button.getAttribute("data-stage") === stage));
    const wireframe = this.data.viewer.wireframes.find((candidate) => candidate.stage === stage);
    if (wireframe) {
      const surfaces = wireframe.surface_count ? `, ${figure(wireframe.surface_count)} curved surfaces` : "";
      say("model-caption", `${STAGE_CAPTIONS[stage]}: ${figure(wireframe.edge_count)} edges${surfaces}`);
      this.model?.showWireframe(wireframe);
    } else if (this.solid) {
      const differs = this.solid.faces.some((face) => face.differs);
      const spots = this.data.solutions?.spots.length
        ? "The drawing leaves the shape open within the orange boxes"
        : "";
      say(
        "model-caption",
        capitalised(this.solid.mesh_problem ?? (differs ? "Orange faces differ from the first solid" : spots)),
      );
      this.model?.showSolid(this.solid, this.seeThrough);
    }
    this.model?.showSpots(wireframe ? [] : (this.data.solutions?.spots ?? []));
    this.lit = "stale";
    this.point([], false);
  }

  /**
   * Lights the faces in both panes, or the pinned ones if there are none.
   * @param {number[]} pointed
   * @param {boolean} pin
   */
  point(pointed, pin) {
    const DESCRIBED = 3;
    if (pin) this.pinned = pointed;
    const faces = pointed.length ? pointed : this.pinned;
    if (this.lit === faces.join()) return;
    this.lit = faces.join();
    this.drawing.light(faces);
    this.model?.light(faces);
    const words = faces.slice(0, DESCRIBED).map((face) => describeFace(this.drawing.faces[face]));
    if (faces.length > DESCRIBED) words.push(`and ${faces.length - DESCRIBED} more`);
    byId("pointed").textContent = words.join("  ·  ") || (this.solid ? HINT : "");
    byId("pointed").classList.toggle("face", faces.length > 0);
  }

  download() {
    if (!this.solid) return;
    const href = URL.createObjectURL(new Blob([this.solid.step], { type: "model/step" }));
    const number = this.data.solids.length > 1 ? `.${this.shown + 1}` : "";
    html("a", { href, download: `${this.data.viewer.name}${number}.step` }).click();
    setTimeout(() => URL.revokeObjectURL(href));
  }
}

new ReportPage(JSON.parse(byId("data").textContent ?? ""));
