async function runsView(main, signal, before) {
  const chosen = new Set();
  const [card, paging] = [h('section.card.flush'), h('div.row')];
  const compare = button('Compare the ticked runs', async () => {
    const ids = [...chosen].sort((a, b) => a - b);
    visit(await post('runs', {command: 'compare', name: 'Comparison of runs ' + ids.join(', '), arguments: ids.map(id => 'run:' + id)}));
  });
  Object.assign(compare, {id: 'compare', disabled: true});

  function tick(run) {
    const onchange = event => {
      if (event.target.checked) chosen.add(run.id); else chosen.delete(run.id);
      compare.disabled = chosen.size < 2;
    };
    return 'objective' in run && h('input', {type: 'checkbox', value: run.id, checked: chosen.has(run.id), ariaLabel: 'Compare run ' + run.id, onchange});
  }

  const row = run => [
    tick(run), run.id, h('a', {href: '#/runs/' + run.id}, runName(run)), run.command,
    [run.swap ?? run.request.likelihood, run.request.weighting].filter(Boolean).join(', '),
    badge(run), run.objective?.toFixed(3),
    new Date(run.submitted).toLocaleString([], {dateStyle: 'medium', timeStyle: 'short'}), duration(run)];

  let shown;
  await keepFresh(signal, async () => {
    const page = await json('runs?limit=25' + (before ? '&before=' + before : ''), {signal});
    if (shown === JSON.stringify(page)) return;
    shown = JSON.stringify(page);
    fill(card, page.runs.length
      ? table(['', 'Run', 'Name', 'Command', 'Likelihood, weighting', 'State', '>Objective', 'Submitted', '>Took'], page.runs.map(row))
      : h('p.empty', {}, 'There are no runs yet. ', h('a', {href: '#/new'}, 'Start one.')));
    fill(paging,
      before && h('a.button', {href: '#/runs'}, 'Newest'),
      page.next && h('a.button', {href: '#/older/' + page.runs.at(-1).id}, 'Older'),
      page.total > 0 && h('span.muted', {}, page.total + ' in all'));
  });
  fill(main, h('div.title', {}, h('h1', {}, 'Runs'), compare, h('a.button.primary', {href: '#/new'}, 'New run')), card, paging);
}
