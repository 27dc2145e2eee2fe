const CONVERGED = 1e-4;

function shape(name, attributes, text) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text ?? '';
  return element;
}

/** Draws the largest gradient of each step on a log scale, with the steps at which swaps came. */
function convergenceChart(steps, swaps) {
  const [width, height, left, right, top, bottom] = [560, 250, 48, 14, 24, 36];
  const logs = steps.map(step => Math.log10(Math.max(step.max_gradient, 1e-12)));
  const low = 2 * Math.floor(Math.min(-5, ...logs) / 2);
  const high = 2 * Math.ceil(Math.max(1, ...logs) / 2);
  const last = Math.max(10, steps.length);
  const x = step => left + (width - left - right) * step / last;
  const y = log => top + (height - top - bottom) * (high - log) / (high - low);
  const chart = shape('svg', {class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'Largest gradient by step'});
  const line = (style, x1, y1, x2, y2) => chart.append(shape('line', {class: style, x1, y1, x2, y2}));
  const label = (text, at, level, anchor) => chart.append(shape('text', {x: at, y: level, 'text-anchor': anchor}, text));

  for (let log = low; log <= high; log += 2 * Math.ceil((high - low) / 16)) {
    line('grid', left, y(log), width - right, y(log));
    label(log === 0 ? '1' : '1e' + log, left - 8, y(log) + 4, 'end');
  }
  const decade = 10 ** Math.floor(Math.log10(last / 2));
  const gap = decade * (last / decade > 10 ? 5 : 1);
  for (let step = 0; step <= last; step += gap) label(step, x(step), height - bottom + 16, 'middle');
  label('Step', x(last / 2), height - 3, 'middle');
  label('Largest gradient', 0, 11, 'start');
  line('mark', left, y(Math.log10(CONVERGED)), width - right, y(Math.log10(CONVERGED)));
  label('converged below this', left + 6, y(Math.log10(CONVERGED)) - 6, 'start');
  for (const step of swaps) {
    line('mark', x(step), top, x(step), height - bottom);
    label('swap', x(step), top - 6, 'middle');
  }
  chart.append(shape('polyline', {class: 'trace', points: logs.map((log, i) => `${x(i + 1)},${y(log)}`).join(' ')}));
  return chart;
}
