// The pieces of the frame, and which of them lies under a point. shapes.py describes the data.

const SKIPPED = -1;
const LEFT_OUT = -2;
const PER_INCH = 64;
const Look = { HIDDEN: 0, FAINT: 1, SOLID: 2, STRIPED: 3 };

function readPieces(buffer) {
  const numbers = new Int32Array(buffer);
  const pieces = [];
  const last = [0, 0, 0];
  let at = 1 + 5 * numbers[0];
  for (let i = 0; i < numbers[0]; i++) {
    const [row, byStatus, byCsi, vertices, faces] = numbers.subarray(1 + 5 * i, 6 + 5 * i);
    const points = new Float32Array(3 * vertices);
    const low = [Infinity, Infinity, Infinity];
    const high = low.map((x) => -x);
    for (let k = 0; k < points.length; k++) {
      const axis = k % 3;
      last[axis] += numbers[at++];
      points[k] = last[axis] / PER_INCH;
      low[axis] = Math.min(low[axis], points[k]);
      high[axis] = Math.max(high[axis], points[k]);
    }
    const center = low.map((x, axis) => (x + high[axis]) / 2);
    const radius = Math.hypot(...high.map((x, axis) => x - center[axis]));
    pieces.push({ row, byStatus, byCsi, points, faces, center, radius });
  }
  for (const piece of pieces) {
    piece.corners = numbers.subarray(at, (at += 3 * piece.faces));
  }
  return pieces;
}

// Of each triangle, three numbers.
function normalsOf({ points: p, corners }) {
  const normals = new Float32Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = [3 * corners[i], 3 * corners[i + 1], 3 * corners[i + 2]];
    const u = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const v = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const n = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const length = Math.sqrt(dot(n, n)) || 1;
    for (let k = 0; k < 3; k++) normals[i + k] = n[k] / length;
  }
  return normals;
}

// The ends of the edges worth a line, as places in `corners`: not those across a flat or round face.
function creasesOf({ points, corners }, normals) {
  const open = new Map();
  const ends = [];
  for (let i = 0; i < corners.length; i++) {
    const face = i - (i % 3);
    const next = face + ((i + 1) % 3);
    const [a, b] = [corners[i], corners[next]];
    const edge = Math.min(a, b) * points.length + Math.max(a, b);
    const other = open.get(edge);
    if (other === undefined) {
      open.set(edge, face);
    } else {
      let cosine = 0;
      for (let k = 0; k < 3; k++) cosine += normals[face + k] * normals[other + k];
      if (cosine < 0.9) ends.push(i, next);
    }
  }
  return ends;
}

// The nearest solid piece under a point of the screen, and how far toward the eye it is met.
// A click goes through what is faint.
function pick(pieces, camera, x, y) {
  const origin = camera.pointAt(x, y);
  const seen = (px, py, pz) => {
    const offset = [px - origin[0], py - origin[1], pz - origin[2]];
    return [dot(offset, camera.right), dot(offset, camera.up), dot(offset, camera.toward)];
  };
  const area = (a, b) => a[0] * b[1] - a[1] * b[0];
  let best = null;
  for (const piece of pieces) {
    if (piece.look < Look.SOLID) continue;
    const [across, above] = seen(...piece.center);
    if (across ** 2 + above ** 2 > piece.radius ** 2) continue;
    const { points, corners } = piece;
    const corner = (i) => seen(...points.subarray(3 * corners[i], 3 * corners[i] + 3));
    for (let i = 0; i < corners.length; i += 3) {
      const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
      const shares = [area(b, c), area(c, a), area(a, b)];
      const whole = shares[0] + shares[1] + shares[2];
      if (Math.abs(whole) < 1e-9 || shares.some((share) => share / whole < 0)) continue;
      const depth = dot(shares, [a[2], b[2], c[2]]) / whole;
      if (!best || depth > best.depth) best = { piece, depth };
    }
  }
  return best;
}

// A finger is wider than a joist, so a miss is tried again in rings up to `slack` pixels away.
function pickNear(pieces, camera, x, y, slack) {
  let found = pick(pieces, camera, x, y);
  for (let far = 2; far <= slack && !found; far += 2) {
    for (let i = 0; i < 8 && !found; i++) {
      const angle = (i * Math.PI) / 4;
      found = pick(pieces, camera, x + far * Math.cos(angle), y + far * Math.sin(angle));
    }
  }
  return found && found.piece;
}
