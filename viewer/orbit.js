// An orthographic camera that turns about the part as on a turntable, with Z up.

const RADIANS_PER_PIXEL = 0.008;

/**
 * The bearing from the front, and the elevation.
 * @type {Record<string, Point>}
 */
const DIRECTIONS = { Iso: [0.7, 0.52], Front: [0, 0], Top: [0, Math.PI / 2], Right: [Math.PI / 2, 0] };

class Orbit {
  /**
   * @param {HTMLElement} element
   * @param {Point3} size of the part, whose box starts at the origin
   */
  constructor(element, size) {
    this.element = element;
    this.size = new THREE.Vector3(...size);
    this.reach = this.size.length() || 1;
    this.camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0, 4 * this.reach);
    this.bearing = this.elevation = 0;
    this.zoom = 1;
    this.offset = new THREE.Vector2(); // of the picture's middle from the part's, in millimetres
    this.lookFrom(DIRECTIONS.Iso);
  }

  /** @param {Point} direction */
  lookFrom([bearing, elevation]) {
    [this.bearing, this.elevation, this.zoom] = [bearing, elevation, 1];
    this.offset.set(0, 0);
  }

  /** In millimetres. At first the part fits however it is turned. */
  get pixel() {
    const MARGIN = 1.08;
    return (
      (MARGIN * this.reach) / this.zoom / Math.max(1, Math.min(this.element.clientWidth, this.element.clientHeight))
    );
  }

  /** @type {Gestures["drag"]} */
  drag(dx, dy, pan) {
    if (pan) {
      this.offset.add(new THREE.Vector2(-dx, dy).multiplyScalar(this.pixel));
    } else {
      this.bearing -= dx * RADIANS_PER_PIXEL;
      this.elevation = Math.min(Math.PI / 2, Math.max(-Math.PI / 2, this.elevation + dy * RADIANS_PER_PIXEL));
    }
  }

  /**
   * From the middle of the picture in pixels, with Y up.
   * @param {MouseEvent} event
   */
  fromMiddle(event) {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return new THREE.Vector2(event.clientX - left - width / 2, top + height / 2 - event.clientY);
  }

  /** @type {Gestures["zoom"]} */
  zoomAt(factor, event) {
    this.offset.addScaledVector(this.fromMiddle(event), this.pixel * (1 - 1 / factor));
    this.zoom *= factor;
  }

  /** Brings the camera up to date. */
  place() {
    const { camera, offset } = this;
    const [across, up] = [this.element.clientWidth, this.element.clientHeight].map((side) => (side * this.pixel) / 2);
    Object.assign(camera, {
      left: offset.x - across,
      right: offset.x + across,
      bottom: offset.y - up,
      top: offset.y + up,
    });
    camera.rotation.set(Math.PI / 2 - this.elevation, 0, this.bearing, "ZXY");
    camera.position.copy(this.size).multiplyScalar(0.5);
    camera.translateZ(2 * this.reach);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    return camera;
  }

  /** @param {MouseEvent} event */
  rayAt(event) {
    const half = new THREE.Vector2(this.element.clientWidth / 2, this.element.clientHeight / 2);
    const caster = new THREE.Raycaster();
    caster.setFromCamera(this.fromMiddle(event).divide(half), this.place());
    return caster;
  }

  /** @param {Element} picture gets the three axes as they now point */
  drawAxes(picture) {
    const [ARM, LETTER] = [24, 33];
    const back = this.camera.quaternion.clone().conjugate();
    const axes = ["#d1453b", "#2f9e55", "#2f6fe0"].flatMap((colour, axis) => {
      const { x, y } = new THREE.Vector3().setComponent(axis, 1).applyQuaternion(back);
      if (Math.hypot(x, y) < 0.2) return []; // it points at the viewer
      const place = { x: LETTER * x, y: -LETTER * y, dy: ".36em", "text-anchor": "middle" };
      return [
        svg("path", { d: `M0,0L${ARM * x},${-ARM * y}`, stroke: colour, "stroke-width": 2, "stroke-linecap": "round" }),
        svg("text", { ...place, fill: colour }, "XYZ"[axis]),
      ];
    });
    picture.replaceChildren(...axes);
  }
}
