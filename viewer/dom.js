// Helpers for the other scripts. They are joined into one, and share its scope.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Strings become text nodes, so nothing from a drawing is ever read as markup.
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Shows the text, or hides the element if there is none.
 * @param {string} id
 * @param {string} text
 */
function say(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
}

/** @param {Packed} packed */
function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

/** @param {Packed} packed */
function floats(packed) {
  return new Float32Array(unpack(packed));
}

/** @param {number} value */
function figure(value, digits = 6) {
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** @param {string} text */
function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
function onGestures(element, gestures) {
  const LONGEST_CLICK = 4; // pixels
  const ZOOM_PER_PIXEL = 0.0015;
  const PIXELS_PER_LINE = 30;
  /** @type {Map<number, PointerEvent>} */
  const pressed = new Map();
  let travelled = 0;

  element.addEventListener("contextmenu", (event) => event.preventDefault());
  element.addEventListener("pointerleave", () => gestures.leave());
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, event);
    travelled = 0;
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < LONGEST_CLICK) gestures.click(event);
  });
  element.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return gestures.hover(event);
    pressed.set(event.pointerId, event);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    travelled += Math.hypot(dx, dy);
    const finger = [...pressed.values()].find((other) => other.pointerId !== event.pointerId);
    if (!finger) return gestures.drag(dx, dy, event.shiftKey || event.buttons !== 1);
    /** @param {PointerEvent} from */
    const spread = (from) => Math.max(1, Math.hypot(from.clientX - finger.clientX, from.clientY - finger.clientY));
    gestures.zoom(spread(event) / spread(last), finger);
  });
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      gestures.zoom(Math.exp(-event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1) * ZOOM_PER_PIXEL), event);
    },
    { passive: false },
  );
}
