// Draws the pieces with WebGL 1, which old phones have too.

const VERTEX_SHADER = `
  attribute vec3 point, normal;
  attribute vec4 paint; // a color, and a Look
  uniform mat3 axes;
  uniform vec3 target, scale;
  uniform vec2 shift;
  uniform float faint;
  varying vec3 color;
  varying float band, striped;
  void main() {
    bool wanted = faint > 0.5 ? paint.a == 1.0 : paint.a > 1.5;
    vec3 place = (point - target) * axes * scale + vec3(shift, 0.0);
    gl_Position = wanted ? vec4(place, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    // Most of it glows, so that a face in shade still matches the legend.
    color = paint.rgb / 255.0 * (0.74 + 0.38 * abs(dot(normal * axes, vec3(-0.2, 0.45, 0.87))));
    band = dot(point, vec3(0.1, 0.08, 0.13)); // slanted to every axis
    striped = float(paint.a > 2.5);
  }`;
const FRAGMENT_SHADER = `
  #ifdef GL_FRAGMENT_PRECISION_HIGH
  precision highp float;
  #else
  precision mediump float;
  #endif
  uniform float light, opacity, stripe;
  varying vec3 color;
  varying float band, striped;
  void main() {
    float kept = striped > 0.5 && fract(band) > 0.625 ? stripe : 1.0;
    gl_FragColor = vec4(color * kept * light, 1.0) * opacity;
  }`;

class Painter {
  // Throws where the browser has no WebGL.
  constructor(canvas, pieces) {
    const gl = canvas.getContext("webgl", { preserveDrawingBuffer: true }); // kept for printing
    if (!gl) throw new Error("No WebGL");
    Object.assign(this, { canvas, pieces, gl, program: gl.createProgram() });
    const shaders = [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]];
    for (const [kind, source] of shaders) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) throw new Error("No shaders");
    gl.useProgram(this.program);
    gl.uniform1f(this.uniform("stripe"), Number(canvas.dataset.stripe));
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.enable(gl.BLEND);
    gl.polygonOffset(1, 1); // faces lie just behind their edges
    gl.enable(gl.POLYGON_OFFSET_FILL);
    this.load();
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  attribute(name, data, size, type) {
    const { gl } = this;
    const place = gl.getAttribLocation(this.program, name);
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(place);
    gl.vertexAttribPointer(place, size, type, false, 0, 0);
    return buffer;
  }

  // One run of vertices: the triangles of all pieces, and then their lines.
  load() {
    const { gl, pieces } = this;
    const normals = pieces.map(normalsOf);
    const creases = pieces.map((piece, i) => creasesOf(piece, normals[i]));
    const total = (lists) => lists.reduce((sum, list) => sum + list.length, 0);
    this.all = { faces: [0, total(normals)], lines: [total(normals), total(creases)] };
    const count = total(normals) + total(creases);
    const [points, facing] = [new Float32Array(3 * count), new Float32Array(3 * count)];
    let [face, line] = this.all.faces;
    this.runs = new Map();
    pieces.forEach((piece, i) => {
      const put = (at, corner) => {
        for (let k = 0; k < 3; k++) {
          points[3 * at + k] = piece.points[3 * piece.corners[corner] + k];
          facing[3 * at + k] = normals[i][corner - (corner % 3) + k];
        }
      };
      this.runs.set(piece, { faces: [face, normals[i].length], lines: [line, creases[i].length] });
      piece.corners.forEach((_, corner) => put(face++, corner));
      creases[i].forEach((corner) => put(line++, corner));
    });
    this.attribute("point", points, 3, gl.FLOAT);
    this.attribute("normal", facing, 3, gl.FLOAT);
    this.paints = new Uint32Array(count);
    this.paintBuffer = this.attribute("paint", this.paints, 4, gl.UNSIGNED_BYTE);
    this.radius = pieces.reduce((most, p) => Math.max(most, Math.hypot(...p.center) + p.radius), 1);
  }

  // After a piece's `color` or `look` has changed.
  repaint() {
    const { gl } = this;
    for (const [{ color, look }, { faces, lines }] of this.runs) {
      const paint = (color >> 16) | (color & 0xff00) | ((color & 0xff) << 16) | (look << 24);
      for (const [start, count] of [faces, lines]) this.paints.fill(paint, start, start + count);
    }
    gl.bindBuffer(gl.ARRAY_BUFFER, this.paintBuffer);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, this.paints);
  }

  draw(camera, selected) {
    const { gl, canvas } = this;
    const [width, height] = camera.size;
    const sharp = camera.size.map((size) => Math.round(size * Math.min(devicePixelRatio, 2)));
    if (canvas.width !== sharp[0] || canvas.height !== sharp[1]) [canvas.width, canvas.height] = sharp;
    gl.viewport(0, 0, canvas.width, canvas.height);
    const pixel = 2 / camera.inchesPerPixel;
    const depth = 1.01 * (this.radius + Math.hypot(...camera.target));
    gl.uniformMatrix3fv(this.uniform("axes"), false, [...camera.right, ...camera.up, ...camera.toward]);
    gl.uniform3fv(this.uniform("target"), camera.target);
    gl.uniform3f(this.uniform("scale"), pixel / width, pixel / height, -1 / depth);
    const pass = (kind, run, { light = 1, opacity = 1, faint = 0, shift = [0, 0] } = {}) => {
      gl.uniform1f(this.uniform("light"), light);
      gl.uniform1f(this.uniform("opacity"), opacity);
      gl.uniform1f(this.uniform("faint"), faint);
      gl.uniform2f(this.uniform("shift"), (2 * shift[0]) / width, (2 * shift[1]) / height);
      gl.drawArrays(kind, ...run);
    };
    // From afar, the edges would cover the colors.
    const edges = { light: 0.3, opacity: clamp(0.6 / camera.inchesPerPixel, 0.05, 0.9) };

    // What is faint lies behind the members, or its many layers would dull their colors.
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.disable(gl.DEPTH_TEST);
    pass(gl.TRIANGLES, this.all.faces, { faint: 1, opacity: 0.06 });
    pass(gl.LINES, this.all.lines, { faint: 1, light: 0.7, opacity: 0.3 * edges.opacity });
    gl.enable(gl.DEPTH_TEST);
    pass(gl.TRIANGLES, this.all.faces);
    pass(gl.LINES, this.all.lines, edges);
    if (!selected) return;

    // In front of all else, and in a black outline, so that it keeps its own color.
    const { faces, lines } = this.runs.get(selected);
    gl.disable(gl.DEPTH_TEST);
    for (let i = 0; i < 8; i++) {
      const shift = [Math.cos, Math.sin].map((part) => 2.5 * part((i * Math.PI) / 4));
      pass(gl.TRIANGLES, faces, { light: 0, shift });
    }
    gl.enable(gl.DEPTH_TEST);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    pass(gl.TRIANGLES, faces);
    pass(gl.LINES, lines, edges);
  }
}
