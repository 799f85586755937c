// Moves the camera by mouse, touch and keys. `on` has: moved(), grabbed(), tapped(x, y, slack)
// and hovered(x, y).

function listenForGestures(canvas, camera, on) {
  const held = new Map(); // where each pointer that is down was last
  let tap = null; // where the only one went down, until it strays
  const placeOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const slackOf = (event) => (event.pointerType === "mouse" ? 4 : 12);
  const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, placeOf(event));
    tap = held.size === 1 && event.button === 0 ? placeOf(event) : null;
    on.grabbed();
  });

  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [held.get(event.pointerId), placeOf(event)];
    if (!from) return on.hovered(...to);
    if (tap && between(tap, to) <= slackOf(event)) return;
    tap = null;
    held.set(event.pointerId, to);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const other = [...held.values()].find((place) => place !== to);
    if (other) {
      camera.pan(dx / 2, dy / 2);
      const factor = Math.max(1, between(to, other)) / Math.max(1, between(from, other));
      camera.zoom(factor, (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
    } else if (event.buttons > 1 || event.shiftKey || event.ctrlKey) {
      camera.pan(dx, dy);
    } else {
      camera.orbit(dx, dy);
    }
    on.moved();
  });

  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, (event) => {
      held.delete(event.pointerId);
      if (tap && type === "pointerup") on.tapped(...tap, slackOf(event));
      tap = null;
    });
  }
  // Or the browser takes a quick drag for a fling, and the next tap for its end.
  canvas.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A wheel may count in lines, and a pinch on a touchpad comes in small steps, with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    camera.zoom(Math.exp(-clamp(pixels, -200, 200) / 500), ...placeOf(event));
    on.moved();
  }, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-30, 0], ArrowRight: [30, 0], ArrowUp: [0, -30], ArrowDown: [0, 30] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (!(step || factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (factor) camera.zoom(factor);
    else if (event.shiftKey) camera.pan(...step);
    else camera.orbit(...step);
    on.moved();
  });
}
