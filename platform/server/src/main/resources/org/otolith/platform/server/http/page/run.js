/** Yields a run's events in batches up to its end, and takes up again where a connection broke. */
async function* eventsOf(id, signal) {
  for (let last = 0; ; await pause(2000)) {
    try {
      const response = await request(`runs/${id}/events?after=${last}`, {signal});
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      for (let text = '', chunk; !(chunk = await reader.read()).done;) {
        const blocks = (text + chunk.value).split('\n\n');
        text = blocks.pop();
        const found = blocks.map(block => /^id: (\d+)\n.*\ndata: ([^]*)/.exec(block)).filter(Boolean);
        const events = found.map(match => JSON.parse(match[2]));
        last = found.at(-1)?.[1] ?? last;
        yield events;
        if (events.at(-1)?.type === 'end') return;
      }
    } catch (error) {
      if (signal.aborted || [401, 404].includes(error.status)) throw error;
    }
  }
}

function runHeading(run) {
  const {likelihood, weighting, arguments: files} = run.request;
  const facts = [`Run ${run.id}`, `${run.command} ${files.join(' ')}`, likelihood, weighting, run.ended && duration(run)];
  const remove = async () => {
    if (!confirm(`Delete run ${run.id} and its results?`)) return;
    await request('runs/' + run.id, {method: 'DELETE'});
    location.hash = '#/runs';
  };
  return [
    h('div', {}, h('div.row', {}, h('h1', {}, runName(run)), badge(run)), h('div.muted', {}, facts.filter(Boolean).join(' · '))),
    run.state === 'finished' && button('Download', () => download(run)),
    run.ended ? button('Delete', remove) : button('Cancel', () => post(`runs/${run.id}/cancel`))];
}

async function download(run) {
  const href = URL.createObjectURL(await (await request(`runs/${run.id}/archive`)).blob());
  h('a', {href, download: `run-${run.id}.zip`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function likelihoodActions(run, menu) {
  const choice = h('label.muted', {}, 'Another likelihood ', menu);
  if (!run.ended) {
    return run.command === 'fit' && [choice, button('Swap now', () => post(`runs/${run.id}/swap`, {likelihood: menu.value}))];
  }
  const readsModel = /\.(ya?ml|json)$/i.test(run.request.arguments[0]);
  return readsModel && [choice, button('Rerun', async () => visit(await post(`runs/${run.id}/rerun`, {likelihood: menu.value})))];
}

async function results(run, signal) {
  const {files} = await json(`runs/${run.id}/files`, {signal});
  const base = (await post(`runs/${run.id}/link`)).url.slice(1);
  const address = name => base + name.split('/').map(encodeURIComponent).join('/');
  const link = file => h('li', {}, h('a', {href: address(file.name), target: '_blank'}, file.name), ' ', h('small', {}, size(file.bytes)));
  const [top, inner] = [false, true].map(nested => files.filter(file => file.name.includes('/') === nested));
  return [
    files.some(file => file.name === 'report.html') &&
      h('section.card.flush', {}, h('iframe', {
        sandbox: 'allow-scripts allow-modals', title: 'The report', src: address('report.html'),
        ariaBusy: 'true', onload: event => { event.target.ariaBusy = 'false'; }})),
    files.length > 0 && h('section.card', {}, h('h2', {}, 'Files'), h('ul.files', {}, top.map(link)),
      inner.length > 0 && h('details', {}, h('summary', {}, inner.length + ' more, in folders'), h('ul.files', {}, inner.map(link))))];
}

async function runView(main, signal, id) {
  let run = await json('runs/' + id, {signal});
  const menu = h('select', {ariaLabel: 'Likelihood', id: 'likelihood'});
  await keepFresh(signal, async () => offer(menu, services(await json('plugins', {signal}), 'composition-likelihood')));
  const [heading, search, account, actions, below] = [h('div.title'), h('section.card'), h('div', {id: 'account'}), h('div.row'), h('div')];
  let [steps, swaps, notes, task] = [[], [], [], null];

  function take(event) {
    // Of several fits at once, the chart follows the first.
    if (event.type === 'iteration' && event.max_gradient !== null && event.fit === (steps[0] ?? event).fit) steps.push(event);
    if (event.type === 'progress') task = event;
    if (event.type === 'warning') notes.push(event.message);
    if (event.type === 'swapped') {
      swaps.push(steps.length);
      notes.push(`The likelihood was swapped to ${event.likelihood}.`);
    }
    if (event.type === 'state' && event.state === 'running') [steps, swaps, notes, task] = [[], [], [], null];
    if (event.type === 'state' && !run.ended) run = {...run, state: event.state, waiting_for: null};
    if (event.type === 'end') run = event;
  }

  let stage;
  function draw() {
    if (stage !== run.state) {
      stage = run.state;
      fill(heading, runHeading(run));
      fill(actions, likelihoodActions(run, menu));
    }
    const step = steps.at(-1);
    search.hidden = !step;
    fill(search, h('h2', {}, 'The search'), step && convergenceChart(steps, swaps));
    const live = step ? `Objective ${step.objective?.toFixed(4)} after ${steps.length} steps` : `The run is ${run.state}.`;
    fill(account,
      run.error && h('p.message.bad', {}, run.error.message),
      !run.error && h('div.lines', {}, (run.summary?.length ? run.summary : [run.ended ? 'The run was cancelled.' : live]).map(line => h('p', {}, line))),
      !run.ended && task && h('p', {}, `${task.task}: ${task.done} of ${task.total}`, h('progress', {max: task.total, value: task.done})),
      [...new Set(run.warnings ?? notes)].slice(0, 8).map(note => h('p.message.doubt', {}, note)));
  }

  draw();
  fill(main, heading, h('div.columns', {}, search, h('section.card', {}, h('h2', {}, 'Where it stands'), account, actions)), below);
  for await (const events of eventsOf(id, signal)) {
    events.forEach(take);
    draw();
  }
  if (run.state === 'finished') fill(below, await results(run, signal));
}
