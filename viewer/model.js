// The pane with the solid or a wireframe, drawn by three.js.

const COLOURS = { steel: 0xbfcddf, differs: 0xf6a53f, lit: 0x2f7bff, edge: 0x16202e, smooth: 0x5d6b7e, spot: 0xe8830c };

const SPOT_MARGIN = 0.012; // of the part's diagonal

/** @param {Float32Array} positions */
function geometryOf(positions) {
  return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3));
}

/**
 * @param {Packed} segments
 * @param {import("three").LineBasicMaterialParameters} look
 */
function linesOf(segments, look) {
  return new THREE.LineSegments(geometryOf(floats(segments)), new THREE.LineBasicMaterial(look));
}

/**
 * Gives each triangle corners of its own, since a point on an edge has a normal and a colour for each face.
 * @param {MeshData} mesh
 * @param {FaceData[]} faces
 */
function surfaceOf(mesh, faces) {
  const [points, triangles] = [floats(mesh.points), new Uint32Array(unpack(mesh.triangles))];
  const count = triangles.length / 4;
  const [positions, colours] = [new Float32Array(9 * count), new Float32Array(9 * count)];
  const [steel, differs] = [new THREE.Color(COLOURS.steel), new THREE.Color(COLOURS.differs)];
  const owners = Array.from({ length: count }, (_, triangle) => triangles[4 * triangle + 3]);
  owners.forEach((face, triangle) => {
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [3 * triangles[4 * triangle + corner], 9 * triangle + 3 * corner];
      positions.set(points.subarray(from, from + 3), to);
      (faces[face].differs ? differs : steel).toArray(colours, to);
    }
  });
  const geometry = geometryOf(positions)
    .setAttribute("normal", new THREE.BufferAttribute(new Int8Array(unpack(mesh.normals)), 3, true))
    .setAttribute("color", new THREE.BufferAttribute(colours, 3));
  return { geometry, owners };
}

/**
 * Faces are pushed back a little, so that the edges on them show.
 * @param {import("three").MeshPhongMaterialParameters} look
 */
function faceMaterial(look) {
  const offset = { polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: 2 };
  return new THREE.MeshPhongMaterial({ specular: 0x262626, shininess: 36, ...offset, ...look });
}

/**
 * @param {Spot} spot
 * @param {number} margin so that the smallest shows too
 */
function boxOf(spot, margin) {
  const box = new THREE.Box3(new THREE.Vector3(...spot.low), new THREE.Vector3(...spot.high));
  const outline = new THREE.Box3Helper(box.expandByScalar(margin));
  outline.material = new THREE.LineBasicMaterial({ color: COLOURS.spot, depthTest: false, transparent: true });
  return outline;
}

class ModelPane {
  /**
   * Throws if the browser has no WebGL.
   * @param {Point3} size of the part
   * @param {(faces: number[], pin: boolean) => void} onPoint
   */
  constructor(size, onPoint) {
    const canvas = (this.canvas = /** @type {HTMLCanvasElement} */ (byId("model")));
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, preserveDrawingBuffer: true });
    this.orbit = new Orbit(canvas, size);
    this.content = new THREE.Group();
    this.spots = new THREE.Group();
    this.scene = new THREE.Scene().add(
      this.content,
      this.spots,
      this.orbit.camera,
      new THREE.AmbientLight(0xffffff, 0.5),
    );
    this.addLamp([-0.45, 0.75, 0.6], 0.42);
    this.addLamp([0.35, -0.1, 1], 0.24);
    /** @type {{body: import("three").Mesh, owners: number[], lit: import("three").BufferGeometry} | undefined} */
    this.solid = undefined;
    this.drawPending = false;

    onGestures(canvas, {
      hover: (event) => onPoint(this.facesAt(event), false),
      leave: () => onPoint([], false),
      click: (event) => onPoint(this.facesAt(event), true),
      drag: (dx, dy, other) => {
        this.orbit.drag(dx, dy, other);
        this.redraw();
      },
      zoom: (factor, event) => {
        this.orbit.zoomAt(factor, event);
        this.redraw();
      },
    });
    new ResizeObserver(() => {
      this.renderer.setPixelRatio(window.devicePixelRatio);
      this.renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
      this.draw(); // resizing has wiped the canvas, which would else be blank for a frame
    }).observe(canvas);
  }

  /**
   * The lamps move with the viewer.
   * @param {Point3} from
   * @param {number} strength
   */
  addLamp(from, strength) {
    const lamp = new THREE.DirectionalLight(0xffffff, strength);
    lamp.position.set(...from);
    this.orbit.camera.add(lamp, lamp.target);
  }

  draw() {
    this.renderer.render(this.scene, this.orbit.place());
    this.orbit.drawAxes(byId("axes"));
  }

  /** Draws once in the next frame, however often it is called until then. */
  redraw() {
    if (this.drawPending) return;
    this.drawPending = true;
    requestAnimationFrame(() => {
      this.drawPending = false;
      this.draw();
    });
  }

  /** @param {Point} direction */
  lookFrom(direction) {
    this.orbit.lookFrom(direction);
    this.redraw();
  }

  clear() {
    for (const child of /** @type {import("three").Mesh[]} */ ([...this.content.children])) {
      child.geometry.dispose();
      /** @type {import("three").Material} */ (child.material).dispose();
      this.content.remove(child);
    }
    this.solid = undefined;
    this.redraw();
  }

  /**
   * @param {SolidData} solid
   * @param {boolean} seeThrough
   */
  showSolid(solid, seeThrough) {
    this.clear();
    this.content.add(
      linesOf(solid.sharp_edges, { color: COLOURS.edge }),
      linesOf(solid.smooth_edges, { color: COLOURS.smooth }),
    );
    if (!solid.mesh) return;
    const { geometry, owners } = surfaceOf(solid.mesh, solid.faces);
    const glass = seeThrough ? { transparent: true, opacity: 0.35, depthWrite: false, side: THREE.DoubleSide } : {};
    const body = new THREE.Mesh(geometry, faceMaterial({ vertexColors: THREE.VertexColors, ...glass }));

    // A lit face, or one that differs, is drawn again faintly through whatever hides it.
    const lit = geometry.clone();
    const differing = geometry.clone();
    lit.setIndex([]);
    differing.setIndex(cornersOf(owners, (face) => solid.faces[face].differs));
    const ghost = { transparent: true, opacity: 0.3, depthTest: false, side: THREE.DoubleSide };
    const litFaces = new THREE.Mesh(lit, faceMaterial({ color: COLOURS.lit }));
    litFaces.renderOrder = 1;
    this.content.add(
      body,
      litFaces,
      new THREE.Mesh(differing, new THREE.MeshBasicMaterial({ color: COLOURS.differs, ...ghost })),
      new THREE.Mesh(lit, new THREE.MeshBasicMaterial({ color: COLOURS.lit, ...ghost })),
    );
    this.solid = { body, owners, lit };
  }

  /** @param {WireframeData} wireframe */
  showWireframe(wireframe) {
    this.clear();
    const dots = new THREE.PointsMaterial({ color: COLOURS.lit, size: 4, sizeAttenuation: false });
    this.content.add(
      linesOf(wireframe.edges, { color: COLOURS.edge }),
      new THREE.Points(geometryOf(floats(wireframe.vertices)), dots),
    );
  }

  /** @param {Spot[]} spots */
  showSpots(spots) {
    this.spots.remove(...this.spots.children);
    for (const spot of spots) this.spots.add(boxOf(spot, SPOT_MARGIN * this.orbit.reach));
    this.redraw();
  }

  /** @param {MouseEvent} event */
  facesAt(event) {
    if (!this.solid) return [];
    const [hit] = this.orbit.rayAt(event).intersectObject(this.solid.body);
    return hit ? [this.solid.owners[hit.faceIndex ?? 0]] : [];
  }

  /** @param {number[]} faces */
  light(faces) {
    const chosen = new Set(faces);
    this.solid?.lit.setIndex(cornersOf(this.solid.owners, (face) => chosen.has(face)));
    this.redraw();
  }
}

/**
 * @param {number[]} owners the face of each triangle
 * @param {(face: number) => boolean} wanted
 */
function cornersOf(owners, wanted) {
  /** @type {number[]} */
  const corners = [];
  owners.forEach((face, triangle) => {
    if (wanted(face)) corners.push(3 * triangle, 3 * triangle + 1, 3 * triangle + 2);
  });
  return new THREE.BufferAttribute(new Uint32Array(corners), 1);
}
