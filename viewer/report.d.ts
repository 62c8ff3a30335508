// The data in a report: the object of `--json` (docs/json.md), and under `viewer` what src/export/report/report.c adds.

declare const THREE: typeof import("three");

type Point = [number, number];
type Point3 = [number, number, number];
interface Extent<P> {
  low: P;
  high: P;
}

interface Departure extends Extent<Point> {
  kind: "missing" | "unexplained" | "should_hide" | "should_show" | "hatch" | "callout";
  view: string;
  message: string;
}

interface HoleSet {
  count: number;
  description: string;
  places: { mouth: Point3; faces: number[] }[];
}

interface SolidDimension {
  text: string;
  kind: string;
  place: Point;
  value?: number;
  agrees?: boolean;
}

interface SolidFacts {
  faces: number;
  edges: number;
  cavities: number;
  faces_by_kind: Record<string, number>;
  size: Point3;
  volume: number;
  area: number;
  holes: HoleSet[];
  dimensions: SolidDimension[];
  departures: Departure[];
  assumptions: string[];
}

interface Spot extends Extent<Point3> {
  choices: number;
  complete: boolean;
}

interface SheetFacts {
  units: { name: string; source: string };
  scale: { value: number; source: string };
  views: ({ name: string } & Extent<Point>)[];
  angle?: string;
  convention?: string;
  tolerance?: number;
  size?: Point3;
  set_aside: ({ role: string; reason: string; entities: object[] } & Extent<Point>)[];
  threads: { internal: boolean; major: number; note: string }[];
}

/** Little-endian numbers, in base64. */
type Packed = string;

/** Floats: for each point its x and y on the page, and the curve's parameter from its start. */
type PageCurve = Packed;

/** The index of a stroke, and the range of its parameter. */
type StrokePart = [number, number, number];

interface FaceData {
  kind: string;
  concave: boolean;
  differs: boolean;
  area: number;
  axis?: Point3;
  radius?: number;
  major_radius?: number;
  angle?: number;
  lines: StrokePart[];
}

interface MeshData {
  /** Three floats for each. */
  points: Packed;
  /** Four 32-bit integers for each: its points and its face. */
  triangles: Packed;
  /** Nine signed bytes for each triangle. */
  normals: Packed;
}

interface SolidData {
  faces: FaceData[];
  marks: PageCurve[];
  /** Six floats for each segment. */
  sharp_edges: Packed;
  smooth_edges: Packed;
  step: string;
  mesh?: MeshData;
  mesh_problem?: string;
}

interface WireframeData {
  stage: string;
  edge_count: number;
  surface_count: number;
  edges: Packed;
  vertices: Packed;
}

/** A point of the drawing lies on the page at (x * scale, -y * scale) + shift. */
interface Page {
  scale: number;
  shift: Point;
  size: Point;
}

interface ReportData {
  version: string;
  file: string;
  status: number;
  message: string;
  read?: { dxf_version: string; entities: number };
  sheet?: SheetFacts;
  solutions?: { unique: boolean; count: number; count_complete: boolean; spots: Spot[] };
  solids: SolidFacts[];
  unexplained: Departure[];
  assumptions: string[];
  warnings: string[];
  viewer: {
    name: string;
    first_shown: number;
    page: Page;
    strokes: PageCurve[];
    unexplained: PageCurve[];
    wireframes: WireframeData[];
    solids: SolidData[];
  };
}

interface Gestures {
  hover(event: PointerEvent): void;
  leave(): void;
  click(event: PointerEvent): void;
  /** By pixels. `other` is true with Shift, or any button but the first. */
  drag(dx: number, dy: number, other: boolean): void;
  zoom(factor: number, event: MouseEvent): void;
}
