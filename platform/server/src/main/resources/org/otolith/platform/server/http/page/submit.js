/** Returns pairs of name and file for something dropped, which may be a folder. */
async function dropped(entry) {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  const reader = entry.createReader();
  const found = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length;) {
    for (const inner of batch) found.push(...await dropped(inner));
  }
  return found;
}

function dropZone(onFiles) {
  const picker = h('input', {type: 'file', multiple: true, id: 'files'});
  const zone = h('label.drop', {}, picker, h('b', {}, 'Drop a model file and its data here'),
    h('small', {}, 'Tables, a workbook, a folder or a zip. Or click to choose.'));
  picker.onchange = () => {
    onFiles([...picker.files].map(file => [file.name, file]));
    picker.value = '';
  };
  zone.ondragover = event => {
    event.preventDefault();
    zone.classList.add('over');
  };
  zone.ondragleave = () => zone.classList.remove('over');
  zone.ondrop = guarded(async event => {
    event.preventDefault();
    zone.classList.remove('over');
    const found = [...event.dataTransfer.items].filter(item => item.kind === 'file').map(item => {
      const entry = item.webkitGetAsEntry();
      return entry ? dropped(entry) : [[item.getAsFile().name, item.getAsFile()]];
    });
    onFiles((await Promise.all(found)).flat());
  });
  return zone;
}

function optionField(option) {
  const name = 'option.' + option.name;
  const choices = option.type === 'flag' ? ['true', 'false'] : option.choices;
  const control = choices
    ? offer(h('select', {name}), [['', option.default ?? ''], ...choices.filter(each => each !== option.default).map(each => [each, each])])
    : h('input', {name, placeholder: option.default ?? '', required: option.required});
  return field(option.name.replaceAll('_', ' '), control, option.help);
}

async function newRunView(main, signal) {
  const files = new Map();
  const list = h('div');
  const [command, model, likelihood, weighting] = ['command', 'model', 'likelihood', 'weighting'].map(name => h('select', {name}));
  const typedModel = h('input', {name: 'model', placeholder: 'found by the server'});
  const [summary, options, sets] = [h('small'), h('div'), h('textarea', {rows: 2, placeholder: 'last_year=2015'})];
  const start = h('button.primary', {type: 'submit', id: 'start'}, 'Start the run');
  let plugins;

  function showFiles() {
    const remove = name => button('Remove', () => { files.delete(name); showFiles(); });
    fill(list, files.size > 0 && table(['File', '>Size', '>'], [...files].map(([name, file]) => [name, size(file.size), remove(name)])));
    const models = [...files.keys()].filter(name => /\.ya?ml$/i.test(name));
    offer(model, models.map(name => [name, name]));
    model.hidden = model.disabled = models.length === 0;
    typedModel.hidden = typedModel.disabled = models.length > 0;
    start.disabled = files.size === 0;
  }

  function showCommand() {
    const chosen = plugins.commands.find(each => each.id === command.value);
    fill(summary, chosen.summary);
    fill(options, chosen.options.map(optionField));
    likelihood.disabled = weighting.disabled = !chosen.reads_models;
  }

  const zone = dropZone(added => {
    added.forEach(([name, file]) => files.set(name, file));
    showFiles();
  });
  const form = h('form.columns', {},
    h('section.card', {}, h('h2', {}, 'Files'), zone, list),
    h('section.card', {}, h('h2', {}, 'What to do'),
      h('label.field', {}, 'Command', command, summary),
      h('label.field', {}, 'Model file', model, typedModel),
      field('Composition likelihood', likelihood), field('Weighting', weighting), options,
      field('Name', h('input', {name: 'name', maxLength: 200, placeholder: 'optional'})),
      h('details', {}, h('summary', {}, 'More'),
        field('Data', h('input', {name: 'data', placeholder: 'as in the model file'}), 'A folder or workbook among the files.'),
        field('Changes to the model file', sets, 'One KEY=VALUE on each line.'),
        field('Seed', h('input', {name: 'seed', type: 'number', placeholder: '1'}))),
      start));
  command.onchange = showCommand;
  form.onsubmit = guarded(async event => {
    event.preventDefault();
    const body = new FormData();
    [...new FormData(form)].filter(([, value]) => value).forEach(([name, value]) => body.append(name, value));
    sets.value.split('\n').filter(line => line.trim()).forEach(line => body.append('set', line));
    files.forEach((file, name) => body.append(/\.xlsx$/i.test(name) && files.size === 2 ? 'data' : 'file', file, name));
    start.disabled = true;
    visit(await json('runs', {method: 'POST', body}).finally(showFiles));
  });

  await keepFresh(signal, async () => {
    plugins = await json('plugins', {signal});
    offer(command, plugins.commands.map(each => [each.id, each.id]));
    offer(likelihood, [['', 'as in the model file'], ...services(plugins, 'composition-likelihood')]);
    offer(weighting, [['', 'as in the model file'], ...services(plugins, 'weighting-scheme')]);
  });
  showFiles();
  showCommand();
  fill(main, h('div.title', {}, h('h1', {}, 'New run')), form);
}
