import groupBy from 'lodash-es/groupBy';
import { needsNoSandbox, type BrowserLauncher } from './findBrowser';
import type { MissingValues } from './findMissingValues';
import type { Survey } from './Survey';

/** Formats a string as a single-quoted JavaScript literal. */
const literal = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replace(/\\"/g, '"').replace(/'/g, "\\'")}'`;

const list = (texts: string[]): string => `[${texts.map(literal).join(', ')}]`;

/**
 * The settings that tell the generated Karma config how to load the app's page. Paths are relative to the
 * current folder.
 */
interface PageLines {
  page: string;
  roots?: string[];
  prefixes: string[];
  replace: Record<string, string>;
  /** The `src` of each script whose file doesn't exist. */
  missing: string[];
}

function pageSettings({ page, roots, prefixes, replace, missing }: PageLines): string[] {
  const replaced = [
    ...Object.entries(replace).map(([src, path]) => `${literal(src)}: ${literal(path)},`),
    ...missing.map(
      (src) => `${literal(src)}: false, // There is no such file. Does a build write it?`,
    ),
  ];
  return [
    'offline: true,',
    `page: ${literal(page)},`,
    ...(roots ? [`root: ${list(roots)},`] : []),
    ...(prefixes.length > 0 ? [`prefix: ${list(prefixes)},`] : []),
    ...(replaced.length > 0 ? ['replace: {', ...replaced.map((line) => `  ${line}`), '},'] : []),
  ];
}

function browserLines({ name }: BrowserLauncher): string[] {
  if (!needsNoSandbox(name)) return [`browsers: ['${name}'],`];
  return [
    "// Chrome doesn't start as root with its sandbox on.",
    `customLaunchers: { Unsandboxed: { base: '${name}', flags: ['--no-sandbox'] } },`,
    "browsers: ['Unsandboxed'],",
  ];
}

const serverLines = (browser: BrowserLauncher | undefined): string =>
  [
    ...(browser ? browserLines(browser) : []),
    "reporters: ['moxkit'],",
    "listenAddress: '127.0.0.1',",
    'browserNoActivityTimeout: 120000,',
    'pingTimeout: 120000,',
  ].join('\n    ');

export const pageConfig = (
  page: PageLines,
  browser: BrowserLauncher,
  specs: string,
): string => `module.exports = (config) =>
  config.set({
    frameworks: ['jasmine', 'moxkit'],
    plugins: [require('karma-jasmine'), require('${browser.launcher}'), require('moxkit/karma')],
    // The page's own scripts are loaded in their order, and its templates are served.
    moxkit: {
      ${pageSettings(page).join('\n      ')}
    },
    files: [${literal(specs)}],
    ${serverLines(browser)}
  });
`;

export const extendingConfig = (
  base: string,
  browser: BrowserLauncher | undefined,
  specs: string,
  templates?: string,
): string => `const { extendConfig } = require('moxkit/karma');

// This loads the project's own config, and adds moxkit and its specs. The settings below win over that file's.
const paths = { folder: __dirname, base: ${literal(base)}, specs: ${literal(specs)}${templates ? `, templates: ${literal(templates)}` : ''} };

module.exports = (config) =>
  extendConfig(config, paths, {
    moxkit: { offline: true },
    ${serverLines(browser)}
  });
`;

const MAX_MODULES_PER_LINE = 3;

export function firstSpec({ modules, libraries, templateRoot }: Survey, hasPage: boolean): string {
  const isLong = modules.length > MAX_MODULES_PER_LINE;
  const head = isLong
    ? `const appModules = [\n${modules.map((name) => `  ${literal(name)},\n`).join('')}];\n\n`
    : '';
  const names = isLong ? 'appModules' : list(modules);
  const others = libraries.length > 0 ? `, libraries: ${list(libraries)}` : '';
  const root = templateRoot === undefined ? '' : `, templateRoot: ${literal(templateRoot)}`;
  return `${head}// With this, a spec of your own can start with mox.subject('Name'), and no request leaves the browser.
mox.configure({ modules: ${names}${others}${root}, offline: true${hasPage ? ', page: true' : ''} });

// Reads the templates and the code for faults, such as a name that is misspelt.
mox.checkApp(${names});

// Builds each service, filter, controller, directive and component.
mox.describeApp(${names}, { placeholders: true });
`;
}

function suppliedLine(one: MissingValues['supplied'][number]): string {
  const name = literal(one.name);
  const code =
    one.kind === 'module'
      ? `angular.module(${name}, [])`
      : one.kind === 'global'
        ? `window${/^[a-z_$][\w$]*$/i.test(one.name) ? `.${one.name}` : `[${name}]`} = ${one.empty}`
        : `angular.module(${literal(one.module)}).${one.kind}(${name}, ${one.empty})`;
  return `${code};`;
}

export const suppliedLines = ({ supplied }: MissingValues): string[] =>
  Object.entries(groupBy(supplied, 'template')).flatMap(([template, all]) => [
    `// The server gives these in ${literal(template)}. Fill in each empty value that matters.`,
    ...all.map(suppliedLine),
    '',
  ]);

export const serverValues = (missingValues: MissingValues): string =>
  [
    "// This file loads before the app's scripts. Give here what the server would put into the page.",
    '// AngularJS has not loaded yet, so of its functions only angular.module can be called.',
    '',
    ...suppliedLines(missingValues),
    ...missingValues.globals.map((name) => `// window.${name} = {};`),
    ...missingValues.modules.map((name) => `// angular.module(${literal(name)}, []);`),
  ]
    .join('\n')
    .trimEnd() + '\n';
