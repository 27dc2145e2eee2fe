let leaving = new AbortController();

function signInView(main) {
  const token = h('input', {type: 'password', id: 'token', required: true, autocomplete: 'current-password'});
  const onsubmit = guarded(async event => {
    event.preventDefault();
    await request('runs?limit=1', {token: token.value.trim()});
    sessionStorage.token = token.value.trim();
    route();
  });
  fill(main, h('form.card.narrow', {onsubmit}, h('h2', {}, 'Sign in'),
    field('The server’s token', token, 'Whoever runs this server has it. It is kept until you close this tab.'),
    h('button.primary', {}, 'Sign in')));
  token.focus();
}

function signOut() {
  sessionStorage.clear();
  route();
}

const route = guarded(async () => {
  leaving.abort();
  leaving = new AbortController();
  const main = fill(document.querySelector('main'));
  const [, view = 'runs', id] = /^#\/(new|runs|older|plugins)(?:\/(\d+))?$/.exec(location.hash) ?? [];
  document.querySelector('nav').hidden = !sessionStorage.token;
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === '#/' + view.replace('older', 'runs') ? 'page' : null;
  }
  if (!sessionStorage.token) return signInView(main);
  const views = {new: newRunView, plugins: pluginsView, older: runsView, runs: id ? runView : runsView};
  await views[view](main, leaving.signal, id);
});

document.getElementById('sign-out').onclick = signOut;
window.onhashchange = route;
route();
