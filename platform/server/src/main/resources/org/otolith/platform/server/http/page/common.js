// Addresses are relative, so that a proxy may serve the page under any path.
const API = 'api/v1/';

/** Makes an element. Children that are strings become text, never markup. */
function h(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split('.');
  const element = Object.assign(document.createElement(name), properties);
  element.classList.add(...classes);
  return fill(element, children);
}

function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

function notify(text) {
  Object.assign(document.getElementById('notice'), {textContent: text, hidden: !text});
}

/** Wraps a handler so that its failure is shown. */
function guarded(action) {
  return async (...values) => {
    try {
      notify('');
      await action(...values);
    } catch (error) {
      if (error.name !== 'AbortError') notify(error.message);
    }
  };
}

function button(label, action, style = '') {
  const element = h('button' + style, {type: 'button'}, label);
  element.onclick = guarded(async () => {
    element.disabled = true;
    await Promise.resolve().then(action).finally(() => { element.disabled = false; });
  });
  return element;
}

async function request(route, {token, ...options} = {}) {
  const headers = {Authorization: 'Bearer ' + (token ?? sessionStorage.token)};
  const response = await fetch(API + route, {...options, headers});
  if (response.ok) return response;
  if (response.status === 401 && token === undefined) signOut();
  const answer = await response.json().catch(() => ({}));
  const message = response.status === 401 ? 'The server does not accept that token.' : answer.error?.message;
  throw Object.assign(new Error(message ?? `The server answered ${response.status}.`), {status: response.status});
}

const json = async (route, options) => (await request(route, options)).json();
const post = (route, fields = {}) => json(route, {method: 'POST', body: JSON.stringify(fields)});
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const visit = run => { location.hash = '#/runs/' + run.id; };
const field = (label, control, help) => h('label.field', {}, label, control, help && h('small', {}, help));

function table(headings, rows) {
  const cell = (tag, column, content) => h(tag + (headings[column].startsWith('>') ? '.number' : ''), {}, content);
  return h('table', {},
    h('thead', {}, h('tr', {}, headings.map((text, i) => cell('th', i, text.replace('>', ''))))),
    h('tbody', {}, rows.map(row => h('tr', {}, row.map((content, i) => cell('td', i, content))))));
}

/** Fills a menu with pairs of value and label, and keeps its choice if that is still there. */
function offer(menu, choices) {
  const chosen = menu.value;
  if (menu.dataset.choices !== JSON.stringify(choices)) {
    menu.dataset.choices = JSON.stringify(choices);
    fill(menu, choices.map(([value, label]) => h('option', {value, selected: value === chosen}, label)));
  }
  return menu;
}

function services(plugins, type) {
  return plugins.services.filter(each => each.type === type).map(each => [each.id, each.id]);
}

/** Does something now, and again every few seconds until the view is left. */
async function keepFresh(signal, action) {
  await action();
  const timer = setInterval(() => signal.aborted ? clearInterval(timer) : action().catch(() => {}), 2000);
}

function size(bytes) {
  return bytes < 1e6 ? Math.ceil(bytes / 1e3) + ' kB' : (bytes / 1e6).toFixed(1) + ' MB';
}

function runName(run) {
  return run.name || run.title || run.request.arguments.join(', ');
}

function badge(run) {
  if (run.converged === false) return h('span.state.doubt', {}, 'not converged');
  if (run.waiting_for) return h('span.state.doubt', {}, 'waiting for ' + run.waiting_for);
  const tone = {finished: 'good', failed: 'bad', running: 'busy'}[run.state] ?? 'idle';
  return h('span.state.' + tone, {}, run.state);
}

function duration(run) {
  if (!run.started) return '';
  const seconds = Math.max(0, (run.ended ? new Date(run.ended) : Date.now()) - new Date(run.started)) / 1000;
  return seconds < 100 ? seconds.toFixed(1) + ' s' : Math.round(seconds / 60) + ' min';
}
