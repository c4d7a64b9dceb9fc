import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { SCRIPTS } from './scripts.mjs';
import { startBrowser } from './startBrowser.mjs';

// These give performance.now() its finest steps.
const ISOLATING_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const pageOf = (scripts) => `/?${scripts.map((name) => `script=${name}`).join('&')}`;

function serveFile(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  const isScript = (name) => Object.hasOwn(SCRIPTS, name);
  const name = pathname.slice(1);
  const type = isScript(name) ? 'text/javascript' : 'text/html';
  response.writeHead(200, { ...ISOLATING_HEADERS, 'Content-Type': `${type}; charset=utf-8` });
  const tags = searchParams
    .getAll('script')
    .filter(isScript)
    .map((one) => `<script src="/${one}"></script>`);
  response.end(isScript(name) ? SCRIPTS[name]() : `<!doctype html><body>${tags.join('')}`);
}

/** Gives `use` a browser in which each side of a comparison has a frame, with a Jasmine of its own. */
export async function withLab(kind, use) {
  // The page posts each outcome to /next, and gets its next order as the answer.
  const posts = new EventEmitter();
  const server = createServer(async (request, response) => {
    if (request.url === '/next') posts.emit('post', await json(request), response);
    else serveFile(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = startBrowser(
    kind,
    `http://127.0.0.1:${server.address().port}${pageOf(['driver'])}`,
  );

  let waiting;
  async function order(...words) {
    waiting?.end(JSON.stringify(words));
    const closed = browser.exited.then(() => [{ error: `${kind} has closed.` }]);
    const [{ value, error }, response] = await Promise.race([once(posts, 'post'), closed]);
    waiting = response;
    if (error) throw new Error(error);
    return value;
  }

  /** `work` is the function in `file` that defines the side's specs. Returns a caller of its functions. */
  async function open({ before = [], libraries = [], file, work, scale = 1 }) {
    const scripts = [
      'jasmine',
      'harness',
      ...before,
      'angular',
      'angular-mocks',
      ...libraries,
      file,
    ];
    const frame = await order('open', pageOf(scripts));
    const call = (name) => order('call', frame, name);
    await order('call', frame, 'prepare', work, scale);
    return call;
  }

  try {
    await order();
    return await use({ version: await order('version'), clear: () => order('clear'), open });
  } finally {
    await browser.stop();
    server.close().closeAllConnections();
  }
}
