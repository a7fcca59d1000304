/**
 * @typedef {{label: string, stroke: string, x: number[], y: (number | null)[]}} Curve
 * @typedef {{title: string, xLabel: string, yLabel: string, curves: Curve[]}} Panel
 * @typedef {{levelName: string, hasBed: boolean, low: number, high: number, levels: string, times: number[], x: number[],
 *   bed: number[], records: Panel[], budgets: Panel[]}} Run
 * @typedef {[number, number]} Span
 * @typedef {{pen: CanvasRenderingContext2D, px: (x: number) => number, py: (y: number) => number,
 *   left: number, top: number, width: number, height: number}} Axes
 */

const DRY = 65535;
const FILM_SECONDS = 10;
const COLOURS = ["#0072b2", "#d55e00", "#00805c"];
const SAND = [201, 185, 155];
// Dark for low water and light for high, with even steps of lightness.
const RAMP = [[20, 24, 82], [22, 92, 150], [42, 160, 170], [150, 215, 165], [252, 250, 205]];

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** @type {Run} */
const run = JSON.parse(find("#data", HTMLScriptElement).text);
const levels = new DataView(Uint8Array.from(atob(run.levels), (letter) => letter.charCodeAt(0)).buffer);
const slider = find("#time", HTMLInputElement);
const play = find("#play", HTMLButtonElement);
const zoom = find("#zoom", HTMLInputElement);
const lastFrame = run.times.length - 1;

/**
 * The level in a frame and column, as a share of the range; null on dry land.
 * @param {number} frame
 * @param {number} column
 */
function shareAt(frame, column) {
  const share = levels.getUint16(2 * (frame * run.x.length + column), true);
  return share === DRY ? null : share / (DRY - 1);
}

/** @param {number} value */
function show(value) {
  const tidy = Number(value.toPrecision(9));
  return (tidy !== 0 && (Math.abs(tidy) < 1e-3 || Math.abs(tidy) >= 1e6) ? tidy.toExponential() : String(tidy)).replaceAll("-", "−");
}

/**
 * The span that holds some values, with a margin. A constant gets room around it.
 * @param {(number | null)[]} values
 * @param {number} margin
 * @returns {Span}
 */
function spanOf(values, margin) {
  const known = values.filter((value) => value !== null);
  const [low, high] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const room = high - low > 1e-8 * size ? margin * (high - low) : 0.1 * size || 1;
  return [low - room, high + room];
}

/**
 * @param {Span} span
 * @param {number} most
 */
function ticks([low, high], most) {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = unit * ([1, 2, 5].find((factor) => (high - low) / (factor * unit) <= most) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/**
 * Clears a canvas at the size that it has on the screen, and draws a pair of axes on it.
 * @param {HTMLCanvasElement} canvas
 * @param {Span} xs
 * @param {Span} ys
 * @param {string} xLabel
 * @param {string} yLabel
 * @returns {Axes}
 */
function drawAxes(canvas, xs, ys, xLabel, yLabel) {
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  const yTicks = ticks(ys, 6);
  const [left, top] = [28 + Math.max(24, ...yTicks.map((y) => pen.measureText(show(y)).width)), 8];
  const [width, height] = [canvas.clientWidth - left - 14, canvas.clientHeight - top - 40];
  const px = (/** @type {number} */ x) => left + (width * (x - xs[0])) / (xs[1] - xs[0]);
  const py = (/** @type {number} */ y) => top + (height * (ys[1] - y)) / (ys[1] - ys[0]);

  pen.fillStyle = "#e8e8e8";
  const xTicks = ticks(xs, Math.max(2, width / 70));
  xTicks.forEach((x) => pen.fillRect(px(x), top, 1, height + 4));
  yTicks.forEach((y) => pen.fillRect(left - 4, py(y), width + 4, 1));
  pen.fillStyle = pen.strokeStyle = "#444";
  pen.strokeRect(left, top, width, height);
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  yTicks.forEach((y) => pen.fillText(show(y), left - 6, py(y)));
  pen.textAlign = "center";
  xTicks.forEach((x) => pen.fillText(show(x), px(x), top + height + 13));
  pen.fillText(xLabel, left + width / 2, top + height + 31);
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, -top - height / 2, 9);
  pen.rotate(Math.PI / 2);

  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  return { pen, px, py, left, top, width, height };
}

/**
 * @param {Axes} axes
 * @param {Curve} curve
 * @param {string} colour
 */
function drawCurve({ pen, px, py }, { x, y, stroke }, colour) {
  pen.strokeStyle = pen.fillStyle = colour;
  pen.lineWidth = 1.7;
  pen.setLineDash(stroke === "Dashed" ? [6, 4] : []);
  pen.beginPath();
  y.forEach((value, i) => {
    if (value === null) return;
    if (stroke === "Points") pen.fillRect(px(x[i]) - 1.5, py(value) - 1.5, 3, 3);
    else if (y[i - 1] === null) pen.moveTo(px(x[i]), py(value));
    else pen.lineTo(px(x[i]), py(value));
  });
  pen.stroke();
}

/**
 * @param {Axes} axes
 * @param {number[]} tops
 * @param {string} colour
 */
function fillBelow({ pen, px, py, left, top, width, height }, tops, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.moveTo(left, top + height);
  tops.forEach((level, i) => pen.lineTo(px(run.x[i]), py(level)));
  pen.lineTo(left + width, top + height);
  pen.fill();
}

function drawFilm() {
  const frame = slider.valueAsNumber;
  const y = run.x.map((_, column) => shareAt(frame, column)).map((share) => (share === null ? null : run.low + share * (run.high - run.low)));
  const ys = spanOf([run.low, run.high, ...(zoom.checked ? [] : run.bed)], 0.08);
  const axes = drawAxes(find("#film", HTMLCanvasElement), spanOf(run.x, 0), ys, "x", run.levelName);
  fillBelow(axes, y.map((level, i) => level ?? run.bed[i]), "#c4e0f2");
  fillBelow(axes, run.bed, `rgb(${SAND})`);
  drawCurve(axes, { label: "", stroke: "Solid", x: run.x, y }, COLOURS[0]);

  const clock = `t = ${show(run.times[frame])}`;
  find("#clock", HTMLOutputElement).value = clock;
  slider.setAttribute("aria-valuetext", clock);
}

/** @param {number} share */
function colourOf(share) {
  const place = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[below].map((part, k) => part + (place - below) * (RAMP[below + 1][k] - part));
}

// Snapshots may be unevenly spaced, so each is a strip from halfway to the one before to halfway to the next.
function drawMap() {
  const { pen, py, left, width } = drawAxes(find("#map", HTMLCanvasElement), spanOf(run.x, 0), spanOf(run.times, 0), "x", "t");
  const image = new ImageData(run.x.length, run.times.length);
  for (let pixel = 0; pixel < image.width * image.height; pixel++) {
    const share = shareAt(Math.floor(pixel / image.width), pixel % image.width);
    image.data.set([...(share === null ? SAND : colourOf(share)), 255], 4 * pixel);
  }
  const strips = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  strips.getContext("2d")?.putImageData(image, 0, 0);
  pen.imageSmoothingEnabled = false;
  run.times.forEach((time, frame) => {
    const [upper, lower] = [run.times[frame + 1], run.times[frame - 1]].map((other) => py((time + (other ?? time)) / 2));
    pen.drawImage(strips, 0, frame, image.width, 1, left, upper - 0.5, width, lower - upper + 1);
  });
}

/**
 * @param {string} section
 * @param {Panel[]} panels
 */
function addPanels(section, panels) {
  find(section, HTMLElement).hidden = panels.length === 0;
  for (const { title, xLabel, yLabel, curves } of panels) {
    const figure = find(`${section} .panels`, HTMLElement).appendChild(document.createElement("figure"));
    const caption = figure.appendChild(Object.assign(document.createElement("figcaption"), { textContent: title }));
    const canvas = figure.appendChild(Object.assign(document.createElement("canvas"), { role: "img", ariaLabel: title }));
    curves.forEach(({ label, stroke }, k) => {
      if (curves.length < 2) return;
      const sample = stroke === "Points" ? "▪" : stroke === "Dashed" ? "╌" : "―";
      caption.appendChild(Object.assign(document.createElement("span"), { textContent: `${sample} ${label}` })).style.color = COLOURS[k];
    });
    whenSized(canvas, () => {
      const axes = drawAxes(canvas, spanOf(curves.flatMap((curve) => curve.x), 0), spanOf(curves.flatMap((curve) => curve.y), 0.06), xLabel, yLabel);
      curves.forEach((curve, k) => drawCurve(axes, curve, COLOURS[k]));
    });
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {() => void} draw
 */
function whenSized(canvas, draw) {
  new ResizeObserver(draw).observe(canvas);
}

/** @type {number | undefined} */
let timer;

function pause() {
  clearInterval(timer);
  timer = undefined;
  play.textContent = "Play";
}

function start() {
  if (slider.valueAsNumber === lastFrame) slider.valueAsNumber = 0;
  play.textContent = "Pause";
  drawFilm();
  timer = setInterval(() => {
    slider.valueAsNumber += 1;
    drawFilm();
    if (slider.valueAsNumber === lastFrame) pause();
  }, Math.min(700, (1000 * FILM_SECONDS) / run.times.length));
}

slider.max = String(lastFrame);
zoom.checked = !run.hasBed;
play.addEventListener("click", () => (timer === undefined ? start() : pause()));
zoom.addEventListener("change", drawFilm);
slider.addEventListener("input", () => {
  pause();
  drawFilm();
});

find("#key-name", HTMLElement).textContent = `${run.levelName}:`;
find("#key-low", HTMLElement).textContent = show(Number(run.low.toPrecision(5)));
find("#key-high", HTMLElement).textContent = show(Number(run.high.toPrecision(5)));
find("#key-colours", HTMLElement).style.background = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour})`)})`;
whenSized(find("#film", HTMLCanvasElement), drawFilm);
whenSized(find("#map", HTMLCanvasElement), drawMap);
addPanels("#records", run.records);
addPanels("#budgets", run.budgets);
