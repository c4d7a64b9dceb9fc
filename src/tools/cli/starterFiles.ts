import { shown } from '../page/readPage';
import type { Browser } from './findBrowser';
import type { AppSurvey } from './surveyApp';

/** A string as JavaScript, whatever is in it. */
const literal = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replace(/\\"/g, '"').replace(/'/g, "\\'")}'`;

const list = (texts: string[]): string => `[${texts.map(literal).join(', ')}]`;

function pageSettings({ page, roots, fromNpm, missing }: AppSurvey): string[] {
  const replaced = [
    ...fromNpm.map(({ src, name }) => `${literal(src)}: 'node_modules/${name}/${name}.js',`),
    ...missing.map(
      ({ src = '' }) => `${literal(src)}: false, // There is no such file. Does a build write it?`,
    ),
  ];
  return [
    `page: ${literal(shown(page.file))},`,
    ...(roots ? [`root: ${list(roots.map(shown))},`] : []),
    ...(replaced.length > 0 ? ['replace: {', ...replaced.map((line) => `  ${line}`), '},'] : []),
  ];
}

function browserSettings({ name }: Browser): string {
  if (!name.startsWith('Chrom') || process.getuid?.() !== 0) return `browsers: ['${name}'],`;
  return `// Chrome doesn't start as root with its sandbox on.
    customLaunchers: { Unsandboxed: { base: '${name}', flags: ['--no-sandbox'] } },
    browsers: ['Unsandboxed'],`;
}

export const karmaConfig = (
  app: AppSurvey,
  browser: Browser,
  specs: string,
): string => `module.exports = (config) =>
  config.set({
    frameworks: ['jasmine', 'moxkit'],
    plugins: [require('karma-jasmine'), require('${browser.launcher}'), require('moxkit/karma')],
    // The page's own scripts are loaded in their order, and its templates are served.
    moxkit: {
      ${pageSettings(app).join('\n      ')}
    },
    files: [${literal(specs)}],
    ${browserSettings(browser)}
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browserNoActivityTimeout: 120000,
    pingTimeout: 120000,
  });
`;

export const firstSpec = ({
  modules,
}: AppSurvey): string => `// With this, a spec of your own can start with mox.subject('Name'), and no request leaves the page.
mox.configure({ modules: ${list(modules)}, offline: true });

// Reads the templates and the code for faults, such as a name that is misspelt.
mox.checkApp(${list(modules)});

// Builds each service, filter, controller, directive and component.
mox.describeApp(${list(modules)}, { placeholders: true });
`;
