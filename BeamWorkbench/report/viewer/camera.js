// A view without perspective, as FreeCAD's is at first. Inches, with Z up; the screen in CSS pixels.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const along = (point, way, far) => point.map((x, i) => x + way[i] * far);
const clamp = (x, low, high) => Math.min(high, Math.max(low, x));

class Camera {
  constructor(canvas) {
    this.canvas = canvas;
    this.target = [0, 0, 0];
    this.reach = 100; // from the middle of the canvas to its nearer edge
    this.lookFromCorner();
  }

  look(turn, tilt) {
    this.turn = turn;
    this.tilt = clamp(tilt, -Math.PI / 2, Math.PI / 2);
    const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
    const [rise, run] = [Math.sin(this.tilt), Math.cos(this.tilt)];
    this.right = [cos, sin, 0];
    this.up = [-sin * rise, cos * rise, run];
    this.toward = [sin * run, -cos * run, rise]; // the eye
  }

  lookFromCorner() {
    this.look(0.6, 0.5);
  }

  get size() {
    return [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
  }

  get inchesPerPixel() {
    return (2 * this.reach) / Math.min(...this.size);
  }

  // In the plane of the target.
  pointAt(x, y) {
    const [width, height] = this.size;
    const scale = this.inchesPerPixel;
    const level = along(this.target, this.right, (x - width / 2) * scale);
    return along(level, this.up, (height / 2 - y) * scale);
  }

  orbit(dx, dy) {
    this.look(this.turn - dx / 150, this.tilt + dy / 150);
  }

  pan(dx, dy) {
    const [width, height] = this.size;
    this.target = this.pointAt(width / 2 - dx, height / 2 - dy);
  }

  // What is under (x, y) stays there.
  zoom(factor, x = this.size[0] / 2, y = this.size[1] / 2) {
    const before = this.pointAt(x, y);
    this.reach = clamp(this.reach / factor, 1, 1e6);
    const after = this.pointAt(x, y);
    this.target = this.target.map((each, i) => each + before[i] - after[i]);
  }

  // The least and greatest of the pieces' points: to the right, up and toward the eye.
  extent(pieces) {
    return [this.right, this.up, this.toward].map(([x, y, z]) => {
      let [low, high] = [Infinity, -Infinity];
      for (const { points } of pieces) {
        for (let i = 0; i < points.length; i += 3) {
          const far = points[i] * x + points[i + 1] * y + points[i + 2] * z;
          low = Math.min(low, far);
          high = Math.max(high, far);
        }
      }
      return [low, high];
    });
  }

  fit(pieces, margin = 1.2) {
    if (!pieces.length) return;
    const extent = this.extent(pieces);
    const [x, y, z] = extent.map(([low, high]) => (low + high) / 2);
    this.target = [0, 1, 2].map((i) => x * this.right[i] + y * this.up[i] + z * this.toward[i]);
    const scale = Math.max(...this.size.map((pixels, i) => (extent[i][1] - extent[i][0]) / pixels));
    this.reach = Math.max(1, (margin * scale * Math.min(...this.size)) / 2);
  }

  // Whether the piece is on the screen, and large enough to find.
  shows(piece) {
    const scale = this.inchesPerPixel;
    const spans = [this.right, this.up].map((way, i) =>
      this.extent([piece])[i].map((far) => (far - dot(this.target, way)) / scale));
    const inside = spans.every(([low, high], i) => Math.max(low, -high) < this.size[i] / 2);
    return inside && spans.some(([low, high]) => high - low > 24);
  }
}
