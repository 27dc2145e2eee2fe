function serviceEntry(service) {
  return h('div', {},
    h('b', {}, service.id), h('small', {}, `${service.bundle} ${service.version}`),
    h('p', {}, service.summary),
    service.options.length > 0 && h('details', {}, h('summary', {}, 'Options'),
      h('dl', {}, service.options.map(option => [h('dt', {}, option.name), h('dd', {}, option.help)]))));
}

async function pluginsView(main, signal) {
  const [version, jars, kinds] = [h('span.muted'), h('div'), h('div')];
  const token = h('input', {type: 'password', placeholder: 'Administrator’s token', ariaLabel: 'Administrator’s token', autocomplete: 'off'});
  const picker = h('input', {type: 'file', accept: '.jar', ariaLabel: 'Jar'});
  const change = async (name, options) => show(await json('plugins/' + encodeURIComponent(name), {...options, token: token.value}));
  const upload = h('div.row', {}, token, picker, button('Install', async () => {
    if (!picker.files.length) throw new Error('Choose a jar first.');
    await change(picker.files[0].name, {method: 'PUT', body: picker.files[0]});
  }, '.primary'));

  let shown;
  function show(plugins) {
    if (shown === JSON.stringify(plugins)) return;
    shown = JSON.stringify(plugins);
    upload.hidden = !plugins.uploads;
    fill(version, `Otolith ${plugins.version} · ${plugins.services.length} services in ${Object.keys(plugins.bundles).length} bundles`);
    const row = jar => [
      jar.name, jar.in_use ? h('span.state.good', {}, 'in use') : h('span.state.bad', {}, 'not used'), size(jar.bytes),
      plugins.uploads && jar.removable && button('Remove', () => change(jar.name, {method: 'DELETE'}))];
    fill(jars,
      plugins.problems.map(problem => h('p.message.bad', {}, problem)),
      plugins.jars.length > 0 && table(['Jar', 'State', '>Size', '>'], plugins.jars.map(row)),
      h('p.muted', {}, 'A jar that is put in the store’s folder “plugins” is in use within seconds. Runs in progress keep the versions they began with.'));
    const heading = type => type[0].toUpperCase() + type.slice(1).replaceAll('-', ' ');
    fill(kinds, [...new Set(plugins.services.map(service => service.type))].map(type =>
      h('section.card', {}, h('h2', {}, heading(type)),
        h('div.services', {}, plugins.services.filter(service => service.type === type).map(serviceEntry)))));
  }

  await keepFresh(signal, async () => show(await json('plugins', {signal})));
  fill(main, h('div.title', {}, h('h1', {}, 'Plugins'), version), h('section.card', {}, h('h2', {}, 'Added jars'), jars, upload), kinds);
}
