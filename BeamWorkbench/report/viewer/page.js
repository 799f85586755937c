// Ties the list, the report, the address and the view together. All but the view works without WebGL.

const FAINT_COLORS = { [SKIPPED]: 0x70767e, [LEFT_OUT]: 0xb98a38 };
const byId = (id) => document.getElementById(id);
const canvas = document.querySelector("canvas");
const camera = new Camera(canvas);
const packs = document.querySelectorAll("script.reports");
const members = Array.from(byId("members").querySelectorAll("a"), (link, row) => ({
  link,
  row,
  mark: markIn(link.getAttribute("href")),
  status: link.className,
  listed: true,
  piece: null,
}));
let selected = null;
let selectedFrom = "";
let tabStop = null; // the list is one stop for Tab, and the arrow keys move within it
let pieces = [];
let painter = null;
let drawing = false;

function markIn(hash) {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return hash.slice(1);
  }
}

function memberMarked(mark) {
  const found = members.find((member) => member.mark === mark);
  return found || members.find((member) => member.mark.toLowerCase() === mark.toLowerCase());
}

async function unpack(element) {
  const code = atob(element.textContent);
  const bytes = new Uint8Array(code.length).map((_, i) => code.charCodeAt(i));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

// The report

async function reportOf({ row }) {
  const perPack = Number(byId("members").dataset.perPack);
  const { lines, reports } = await (await unpack(packs[Math.floor(row / perPack)])).json();
  return reports[row % perPack].map((line) => lines[line]).join("\n");
}

async function showReport(member) {
  const report = byId("report");
  report.replaceChildren(); // never one member's figures under another's mark
  const html = await reportOf(member).catch(() => "<p>This browser is too old to open the report.</p>");
  if (member !== selected) return;
  report.innerHTML = html; // users' text was escaped when the page was written
  for (const part of report.querySelectorAll("table, figure")) {
    const scroller = Object.assign(document.createElement("div"), { className: "wide" });
    part.replaceWith(scroller);
    scroller.append(part);
  }
}

// `from` is "view", "text" or "address". Only a link in the text moves the focus, and the page with it.
async function select(member, from) {
  const [previous, origin] = [selected, selectedFrom];
  [selected, selectedFrom] = [member, from];
  byId("notice").textContent = "";
  byId("overview").hidden = byId("hint").hidden = Boolean(member);
  byId("member").hidden = byId("card").hidden = !member;
  if (member && from !== "view") bringIntoView(member);
  repaint();
  if (!member) {
    if (!previous || from === "view") return;
    if (origin === "view") canvas.focus();
    else if (previous.listed) focusRow(previous);
    return;
  }
  const card = byId("card").firstElementChild;
  card.className = member.status;
  card.replaceChildren(...member.link.cloneNode(true).childNodes);
  card.append(" ", ...card.querySelectorAll("em"));
  byId("link").href = member.link.getAttribute("href");
  document.querySelector("main").scrollTop = 0;
  await showReport(member);
  if (member === selected && (from === "text" || !painter)) readReport();
}

function readReport() {
  byId("report").focus({ preventScroll: true });
  byId("report").scrollIntoView();
}

function go(member, from = "text") {
  if (member !== selected) history.pushState(null, "", member ? member.link.getAttribute("href") : "#");
  select(member, from);
}

function followAddress() {
  const mark = markIn(location.hash);
  select(memberMarked(mark) || null, "address");
  if (mark && !selected) byId("notice").textContent = `This page has no member marked “${mark}”.`;
}

// The list

function setTabStop(member) {
  if (tabStop) tabStop.link.tabIndex = -1;
  tabStop = member;
  if (member) member.link.tabIndex = 0;
}

function focusRow(member) {
  setTabStop(member);
  member.link.focus();
}

function filter() {
  const words = byId("find").value.toLowerCase().split(/\s+/);
  const status = byId("status").value;
  for (const member of members) {
    const text = Array.from(member.link.children, (part) => part.textContent).join(" ").toLowerCase();
    member.listed = (!status || member.status === status) && words.every((word) => text.includes(word));
    member.link.parentNode.hidden = !member.listed;
  }
  const listed = members.filter((member) => member.listed);
  byId("count").value = `${listed.length.toLocaleString("en")} of ${members.length.toLocaleString("en")}`;
  setTabStop(listed[0]);
  repaint();
}

function moveInList(event) {
  const far = members.length;
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: far, Home: -far }[event.key];
  if (!step) return;
  event.preventDefault();
  const listed = members.filter((member) => member.listed);
  const at = listed.findIndex((member) => member.link === event.target);
  focusRow(listed[clamp(at + step, 0, listed.length - 1)]);
}

function startList() {
  for (const { link } of members) link.tabIndex = -1;
  byId("filters").hidden = false;
  byId("filters").addEventListener("input", filter);
  byId("find").addEventListener("keydown", (event) => {
    const wanted = memberMarked(event.target.value.trim()) || tabStop;
    if (event.key === "Enter" && wanted) go(wanted);
  });
  byId("members").addEventListener("keydown", moveInList);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && selected) go(null, event.target === canvas ? "view" : "text");
  });
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (link.id === "link") copyAddress();
    else go(memberMarked(markIn(link.getAttribute("href"))) || null);
  });
  addEventListener("hashchange", followAddress);
  filter();
}

async function copyAddress() {
  let said = "Copied:";
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    said = "Its address is";
  }
  byId("notice").textContent = `${said} ${location.href}`;
}

// The view

function redraw() {
  if (!painter || drawing) return;
  drawing = true;
  requestAnimationFrame(() => {
    drawing = false;
    painter.draw(camera, selected && selected.piece);
  });
}

// Members that the list's filter leaves out are faint, so that those behind them can be reached.
function repaint() {
  if (!painter) return;
  const [byCsi, withSkipped] = [byId("by-csi").checked, byId("skipped").checked];
  byId("legend").classList.toggle("by-csi", byCsi);
  for (const piece of pieces) {
    const member = members[piece.row];
    if (member && (member.listed || member === selected)) {
      piece.color = byCsi ? piece.byCsi : piece.byStatus;
      piece.look = member.status === "UNCHECKED" ? Look.STRIPED : Look.SOLID;
    } else {
      piece.color = member ? piece.byStatus : FAINT_COLORS[piece.row];
      piece.look = piece.row === SKIPPED && !withSkipped ? Look.HIDDEN : Look.FAINT;
    }
  }
  painter.repaint();
  redraw();
}

// To the members: a site or a slab may be far larger than the frame.
function fit() {
  const framing = pieces.filter((piece) => piece.row !== SKIPPED);
  camera.fit(framing.length ? framing : pieces);
}

function bringIntoView({ piece }) {
  if (painter && !camera.shows(piece)) camera.fit([piece], 3);
}

function listenToView() {
  listenForGestures(canvas, camera, {
    moved: redraw,
    // The view turns about what is seen in its middle.
    grabbed() {
      const found = pick(pieces, camera, ...camera.size.map((pixels) => pixels / 2));
      if (found) camera.target = along(camera.target, camera.toward, found.depth);
    },
    tapped(x, y, slack) {
      const piece = pickNear(pieces, camera, x, y, slack);
      go(piece ? members[piece.row] : null, "view");
    },
    hovered(x, y) {
      const found = pick(pieces, camera, x, y);
      canvas.style.cursor = found ? "pointer" : "";
      canvas.title = found ? members[found.piece.row].link.textContent : "";
    },
  });
  const buttons = {
    fit: () => [camera.lookFromCorner(), fit()],
    plan: () => [camera.look(0, Math.PI / 2), fit()],
    "zoom-in": () => camera.zoom(1.4),
    "zoom-out": () => camera.zoom(1 / 1.4),
    "close-up": () => camera.fit([selected.piece], 1.6),
    read: readReport,
  };
  for (const [id, act] of Object.entries(buttons)) {
    byId(id).addEventListener("click", () => [act(), redraw()]);
  }
  byId("switches").addEventListener("change", repaint);
  new ResizeObserver(redraw).observe(canvas);
  // A phone takes the graphics away from a tab in the background.
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  canvas.addEventListener("webglcontextrestored", () => {
    painter = new Painter(canvas, pieces);
    repaint();
  });
}

async function startView() {
  byId("no-view").textContent = "Loading the 3D view…";
  try {
    pieces = readPieces(await (await unpack(document.querySelector("script.shapes"))).arrayBuffer());
    painter = new Painter(canvas, pieces);
  } catch {
    byId("no-view").textContent = "This browser cannot show the frame in 3D. The list has every member.";
    return;
  }
  for (const piece of pieces) {
    if (piece.row >= 0) members[piece.row].piece = piece;
  }
  byId("no-view").hidden = true;
  byId("stage").hidden = byId("switches").hidden = false;
  listenToView();
  fit();
  repaint();
}

startList();
startView().then(followAddress);
