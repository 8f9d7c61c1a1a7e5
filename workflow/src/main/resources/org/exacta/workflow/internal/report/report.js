// Draws each plot that Plot.java describes, at the size of its box. It computes no statistics.
(() => {
  "use strict";

  const CHARACTER_WIDTH = 6.4;
  const DAY = 86400000;

  function scaleOf(axis) {
    return (axis.ticks === "log" ? d3.scaleLog() : d3.scaleLinear()).domain([axis.from, axis.to]);
  }

  function ticksOf(axis, scale, count) {
    if (axis.ticks === "none") return [];
    if (axis.names.length) return axis.names.map((text, value) => ({ value, text }));
    if (axis.ticks === "dates") {
      const dates = d3.scaleUtc().domain([axis.from * DAY, axis.to * DAY]).ticks(count).filter((date) => date % DAY === 0);
      return dates.map((date) => ({ value: date / DAY, text: date.toISOString().slice(0, 10) }));
    }
    if (axis.ticks === "log") {
      const all = scale.ticks();
      const powers = all.filter((value) => Number.isInteger(+Math.log10(value).toFixed(9)));
      const values = powers.length > 1 ? powers : all;
      const stride = Math.ceil(values.length / (count + 1));
      return values
        .filter((value, i) => (values.length - 1 - i) % stride === 0)
        .map((value) => ({ value, text: d3.format(value < 1e-3 || value >= 1e5 ? "~e" : ",~g")(value) }));
    }
    const size = Math.max(Math.abs(axis.from), Math.abs(axis.to));
    const format = scale.tickFormat(count, size < 1e-3 || size >= 1e7 ? "~e" : axis.ticks === "whole" ? ",d" : undefined);
    return scale
      .ticks(count)
      .filter((value) => axis.ticks !== "whole" || Number.isInteger(value))
      .map((value) => ({ value, text: value === 0 ? "0" : format(value) }));
  }

  const widthOf = (ticks) => CHARACTER_WIDTH * (d3.max(ticks, (tick) => tick.text.length) ?? 0);

  function addAxis(svg, generator, ticks, transform) {
    generator.tickValues(ticks.map((tick) => tick.value)).tickFormat((value, i) => ticks[i].text);
    svg.append("g").attr("class", "axis").attr("transform", transform).call(generator.tickSize(3).tickSizeOuter(0));
  }

  // Each takes points in pixels, and the height of the plotting area.
  const present = (point) => point !== null;
  const marks = {
    line: (points) => d3.line().defined(present)(points),
    area: (points, floor) => d3.area().defined(present).y0(floor).y1((point) => point[1])(points),
    band: (points) => d3.line()(points.filter(present)),
    steps: (points) => {
      const half = (points[1][0] - points[0][0]) / 2;
      return d3.line()(points.flatMap(([x, y]) => [[x - half, y], [x + half, y]]));
    },
    bars: (points, floor, width) => {
      const bar = Math.min(0.86 * (width / points.length), 60);
      return points.filter(present).map(([x, y]) => `M${x - bar / 2},${floor}V${y}h${bar}V${floor}z`).join("");
    },
    dots: (points) => points.filter(present).map((point) => `M${point}h0`).join(""),
    segments: (points) => d3.line().defined(present)(points.flatMap((point, i) => (i % 2 ? [point, null] : [point]))),
  };

  function draw(box) {
    const plot = JSON.parse(box.dataset.plot);
    if (plot.y.names.length) box.style.height = `${17 * plot.y.names.length + 36}px`;
    const outer = { width: box.clientWidth, height: box.clientHeight };
    const top = 6;
    const height = outer.height - top - 32;
    const y = scaleOf(plot.y).range([height, 0]);
    const yTicks = ticksOf(plot.y, y, Math.max(3, Math.round(height / 36)));
    const left = Math.max(yTicks.length ? 26 : 8, widthOf(yTicks) + 8) + (plot.y.label ? 16 : 0);
    const width = Math.max(20, outer.width - left - 14);
    const x = scaleOf(plot.x).range([0, width]);
    let count = Math.max(2, Math.round(width / 55));
    let xTicks = ticksOf(plot.x, x, count);
    while (count > 1 && xTicks.length * (widthOf(xTicks) + 8) > width) xTicks = ticksOf(plot.x, x, --count);

    box.replaceChildren();
    const svg = d3.select(box).append("svg").attr("viewBox", [0, 0, outer.width, outer.height]).style("overflow", "visible");
    // An inner svg clips what lies beyond the axes.
    const area = svg.append("svg").attr("x", left).attr("y", top).attr("width", width).attr("height", height);
    for (const layer of plot.layers) {
      const points = layer.x.map((across, i) =>
        across === null || layer.y[i] === null ? null : [(width * across) / plot.steps, height * (1 - layer.y[i] / plot.steps)]);
      area.append("path").attr("class", `layer ${layer.mark} ${layer.style}`).attr("d", marks[layer.mark](points, height, width));
    }
    addAxis(svg, d3.axisBottom(x), xTicks, `translate(${left},${top + height})`);
    if (yTicks.length) addAxis(svg, d3.axisLeft(y), yTicks, `translate(${left},${top})`);
    const label = (text, transform) => svg.append("text").attr("text-anchor", "middle").attr("transform", transform).text(text);
    label(plot.x.label, `translate(${left + width / 2},${outer.height - 3})`);
    label(plot.y.label, `translate(10,${top + height / 2}) rotate(-90)`);
  }

  const widths = new Map();
  function redraw() {
    const boxes = [...document.querySelectorAll(".plot")].filter((box) => widths.get(box) !== box.clientWidth);
    for (const box of boxes) {
      widths.set(box, box.clientWidth);
      draw(box);
    }
  }
  redraw();
  for (const event of ["resize", "beforeprint"]) window.addEventListener(event, redraw);
})();
