import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { findProgram } from './desktop.js';

/** Debian keeps it in the architecture's library folder, and others in `libexec`. */
function findMiniBrowser() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`) : [];
  return ['/usr/lib', '/usr/libexec', ...libraries]
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}

async function freePort() {
  const server = createServer();
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

/** WebKitGTK, over classic WebDriver. */
export const webkit = {
  name: 'WebKit',
  missing: () => (findProgram('WebKitWebDriver') && findMiniBrowser() ? [] : ['webkit2gtk-driver']),
  async launch(desktop) {
    const port = await freePort();
    async function send(method, path, body = undefined) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
      return value;
    }
    await desktop.run('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], () =>
      send('GET', '/status').catch(() => false),
    );
    const alwaysMatch = {
      'webkitgtk:browserOptions': { binary: findMiniBrowser(), args: ['--automation', '--geometry=500x450'] },
      timeouts: { script: 120_000 },
    };
    const { sessionId } = await send('POST', '/session', { capabilities: { alwaysMatch } });
    const post = (path, body = {}) => send('POST', `/session/${sessionId}${path}`, body);
    const key = (type) => (value) =>
      post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions: [{ type, value }] }] });
    return {
      goto: (url) => post('/url', { url }),
      run: (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] }),
      async click(selector) {
        const element = await post('/element', { using: 'css selector', value: selector });
        await post(`/element/${Object.values(element)[0]}/click`);
      },
      keyDown: key('keyDown'),
      keyUp: key('keyUp'),
      close: () => send('DELETE', `/session/${sessionId}`),
    };
  },
};
