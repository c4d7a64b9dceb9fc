import { readdirSync } from 'node:fs';
import path from 'node:path';
import { context } from 'esbuild';

const VENDOR = ['angular', 'angular-resource', 'angular-route', 'angular-mocks'];

const appFiles = readdirSync('example/app', { recursive: true })
  .filter((file) => file.endsWith('.ts') && file !== 'app.ts')
  .map((file) => path.join('example/app', file));

// Each script of the page is a list of files that run in order.
const SCRIPTS = {
  vendor: VENDOR.map((name) => `node_modules/${name}/${name}.js`),
  'mox-backend': ['dist/mox-backend.js'],
  app: [
    'example/app/app.ts',
    ...appFiles,
    ...readdirSync('example/mocks').map((file) => `example/mocks/${file}`),
  ],
};

const scriptLists = {
  name: 'script lists',
  setup(build) {
    build.onResolve({ filter: /^script:/ }, (args) => ({
      path: args.path.slice(7),
      namespace: 'script',
    }));
    build.onLoad({ filter: /./, namespace: 'script' }, (args) => ({
      contents: SCRIPTS[args.path]
        .map((file) => `import ${JSON.stringify(`./${file}`)};`)
        .join('\n'),
      resolveDir: '.',
    }));
  },
};

/** Serves the example's static files on loopback. Port 0 takes any free one. */
export async function serveDemo(port) {
  const builder = await context({
    entryPoints: Object.keys(SCRIPTS).map((name) => ({ in: `script:${name}`, out: name })),
    outdir: 'example/app/built',
    bundle: true,
    write: false,
    ignoreAnnotations: true,
    plugins: [scriptLists],
  });
  const served = await builder.serve({ servedir: 'example/app', host: '127.0.0.1', port });
  return { url: `http://127.0.0.1:${served.port}/`, close: () => builder.dispose() };
}
