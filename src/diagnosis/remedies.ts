import { loadedNames } from '../app/modules/moduleIndex';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { dependenciesOf } from '../app/dependenciesOf';
import { memberOf } from '../app/members';
import { isFramework, runBlocksOf } from '../app/modules/queues';
import { someNodeOfApp } from '../app/source/mentions';
import { returnTypesOf } from '../app/source/ReturnTypes';
import { hasKind } from '../app/Shape';
import { sourcesWith } from '../app/source/Source';
import { keyOf } from '../app/source/syntax';
import { CALLED, parameterFor } from '../app/source/uses';
import { moxError, nearMiss, suggest } from '../core/errors';
import { hasMembers, hasOwn } from '../core/objects';
import { SERVER_VALUES_ADVICE } from '../core/serverValues';
import { messageOf } from '../core/show';
import { registry } from '../mocks/registry';
import { unansweredCalls } from '../mocks/spies';
import { advise, causeAt, noteMissing, type BuildLog, type Cause, currentLog } from './BuildLog';
import { keepLine, literalFor, pathText, subjectLine } from './pasteLine';
import { injectorName } from '../app/injectorNames';

/** Writes the `mox.subject` call that supplies these inputs, and records them as missing. */
const inputLine = (subject: string, causes: Cause[]): string =>
  subjectLine(subject, noteMissing(causes));

const keeping = (names: string[]): string =>
  advise(` Use ${keepLine(names)}.`, noteMissing(names.map((name) => causeAt('shallow', [name]))));

/**
 * Whether any of the app's code assigns a property named `key`. If none does, the missing property is a bug
 * in the app, and not something that the spec should supply.
 */
function isEverAssigned({ sandbox }: BuildLog, key: string): boolean {
  return someNodeOfApp(
    sandbox,
    key,
    (node) =>
      keyOf(node.type === 'AssignmentExpression' ? node.left : node) === key &&
      /^(AssignmentExpression|Property(Definition)?)$/.test(node.type),
  );
}

/** Whether `$rootScope[key]` is assigned by a run block, or by a service that a run block injects. */
function isSetByRunBlock({ sandbox }: BuildLog, key: string): boolean {
  const blocks = sandbox.modules.filter((module) => !isFramework(module)).flatMap(runBlocksOf);
  const helpers = blocks.flatMap(dependenciesOf).flatMap((name) => sandbox.makersOf(name));
  return sourcesWith(key, [...blocks, ...helpers]).some(([source, fn]) => {
    const $rootScope = parameterFor(source, fn, '$rootScope');
    return !!$rootScope && source.writesTo(`${source.pathOf($rootScope)}.${key}`).length > 0;
  });
}

export const ownersOf = (labels: string[]): string[] =>
  Object.keys(registry().mocks).filter((name) =>
    labels.some((label) => `${label}.`.startsWith(`${name}.`)),
  );

/**
 * Lists the mocked services that have returned `undefined` and belong to the same library as the code under
 * test. The error message advises keeping these services real.
 */
function neighboursToKeep({ sandbox, subjects }: BuildLog): string[] {
  const libraries = [...subjects].flatMap((name) => sandbox.libraryOf(name) ?? []);
  const owners = ownersOf(unansweredCalls().map(({ label }) => label));
  return owners.filter((name) => libraries.includes(sandbox.libraryOf(name) ?? ''));
}

/** Whether the real method would have returned a promise or a `$resource` result. */
function returnsPromise(sandbox: SandboxInjector, service: string, steps: string[]): boolean {
  const holder = steps
    .slice(0, -1)
    .reduce((one, key) => hasMembers(one) && memberOf(one, key), sandbox.learn(service).real);
  const outline =
    hasMembers(holder) &&
    sandbox.once(returnTypesOf).ofMethod(service, holder, steps[steps.length - 1]);
  return !!outline && (outline.kind === 'promise' || outline.kind === 'resource');
}

/**
 * Guesses the cause of an error such as "Cannot read properties of undefined (reading 'then')" when tracing
 * has found none. It blames the last mock that returned `undefined` where the real method returns a promise.
 */
export function missingPromise({ sandbox }: BuildLog, word: string | undefined): Cause[] {
  if (!word || !['then', 'catch', 'finally', 'success', '$promise'].includes(word)) return [];
  return unansweredCalls()
    .flatMap(({ label }): Cause[] => {
      const [service] = ownersOf([label]);
      if (service === undefined || !sandbox.catalogue.services.has(service)) return [];
      const steps = label.slice(service.length).split('.').slice(1);
      const cause: Cause = {
        kind: 'mock',
        path: [service, ...steps, CALLED],
        keys: ['then'],
        isCalled: true,
      };
      return returnsPromise(sandbox, service, steps) ? [cause] : [];
    })
    .slice(-1);
}

/**
 * Whether `keep(service)` would supply the missing value. It wouldn't if the real method returns a promise,
 * which usually needs a server. Nor would it if the service depends on other mocked services.
 */
function wouldKeepHelp(
  { sandbox, explainsEachFailure }: BuildLog,
  [service, ...path]: string[],
): boolean {
  const at = path.indexOf(CALLED);
  if (service === undefined || at < 0 || !sandbox.catalogue.services.has(service)) return false;
  const steps = path.slice(0, at);

  const standsAlone = !sandbox
    .dependenciesOf(service)
    .some((name) => sandbox.catalogue.services.has(name));
  if (returnsPromise(sandbox, service, steps)) return false;
  if (!explainsEachFailure) return true;
  const { reader } = sandbox;
  const holder = steps
    .slice(0, -1)
    .reduce((all, key) => reader.member(all, key), reader.service(service));
  const method = steps.slice(-1).reduce((all, key) => reader.member(all, key), holder);
  return standsAlone && !hasKind(reader.call(method, holder), 'nothing', 'unknown');
}

function mockRemedy(log: BuildLog, cause: Cause): string[] {
  const [service = ''] = cause.path;
  const failure = log.unbuilt.get(service);
  const isResult = cause.path.includes(CALLED);
  const isMethod = !isResult && cause.isCalled && cause.keys.length === 0;
  if (isMethod && cause.path.length === 2 && !log.unbuilt.has(service))
    return [
      `The real ${service} has no method "${cause.path[1]}" when it is built, so its mock has none.`,
    ];

  const neighbours = neighboursToKeep(log);
  const kept = neighbours.includes(service)
    ? neighbours
    : wouldKeepHelp(log, cause.path)
      ? [service]
      : [];
  const isInput =
    isResult ||
    failure !== undefined ||
    isEverAssigned(log, cause.path[cause.path.length - 1] ?? '');
  if (isInput) noteMissing([cause]);
  const line = `.setupResults(() => (${literalFor([cause])}))`;
  return [
    `It needs ${isResult ? 'the result of a mock that returned undefined' : 'data that a mock lacks'}: ${pathText(cause.path)}.`,
    advise(
      `Give it with ${line}${kept.length > 0 ? `, or use the real thing with ${keepLine(kept)}` : ''}.`,
      [cause],
    ),
    ...(failure === undefined
      ? []
      : [
          `The real ${service} could not be built to learn its methods (${messageOf(failure).split('\n')[0]}), so its mock has those that setupResults names.`,
        ]),
  ];
}

/** Explains what went wrong, and gives the line of code that fixes it. */
export function remedyFor(
  log: BuildLog,
  subject: string,
  cause: Cause,
  further: Cause[],
): string[] {
  const { kind, path } = cause;
  const [first = ''] = path;
  if (kind === 'mock') return mockRemedy(log, cause);
  if (kind === 'global')
    return [`It needs the global ${pathText(path)}, which is not defined.`, SERVER_VALUES_ADVICE];
  if (kind === 'template' || kind === 'templateUrl') return [];
  if (kind === 'shallow')
    return [
      `It needs the controller of an element that is shallow, and so has an empty one: ${first}.${keeping([first])}`,
    ];

  if (kind === 'parentScopes') {
    const above = cause.keys.filter((key) => key === '$parent').length + 1;
    const [first, ...keys] = cause.keys.slice(above - 1);
    const isValue = first !== undefined && !(first in log.injector.get('$rootScope'));
    const values: Cause[] = isValue ? [{ ...cause, kind: 'rootScope', path: [first], keys }] : [];
    return [
      "It climbs through $parent past the root scope. In the app it has more scopes above it. Give it those, and they inherit the root scope's values:",
      inputLine(subject, [causeAt(kind, [], (log.parentScopes ?? 0) + above), ...values]),
    ];
  }
  if (kind === 'require' && path.length === 1 && first === 'ngModel')
    return [
      'It uses an optional ngModel as if that were always there. Give its element one:',
      inputLine(subject, [causeAt('attrs', ['ngModel'], 'model')]),
    ];
  if (kind === 'expression') {
    // A scope value is suggested only if the app evaluates the attribute's expression. Code such as
    // `$parse(attrs.x).assign` doesn't evaluate it.
    const value: Cause[] = path.length > 1 ? [] : [{ ...cause, kind: 'scope', path: ['value'] }];
    return [
      `It evaluates its attribute "${first}", which has no expression. Give it one:`,
      inputLine(subject, [causeAt('attrs', [first], 'value'), ...value]),
    ];
  }

  const needed = `It needs ${pathText([...path, ...cause.keys])}`;
  const isMisspelt =
    /cope$/.test(kind) &&
    path.length === 1 &&
    cause.keys.length === 0 &&
    cause.isCalled &&
    !isEverAssigned(log, first);
  const give = (reason: string, option: Cause['kind'] = kind): string[] => [
    `${needed}, but ${reason} Give it:`,
    (isMisspelt ? subjectLine : inputLine)(
      subject,
      [cause, ...further].map((one) => ({ ...one, kind: option })),
    ),
  ];
  const declared = log.route?.params;
  if (kind === 'params' && declared && !declared.includes(first))
    return [
      `${needed}, but the state declares no parameter "${first}".${suggest(first, declared, 'Its parameters')}`,
    ];
  const parent = kind === 'scope' && path.length === 1 && log.route?.parentThatSets(first);
  if (parent)
    return give(
      `"${first}" is set by the controller of the parent state "${parent}", and parents' controllers don't run.`,
    );
  if (kind === 'bindings' && log.omittedCallbacks?.includes(first))
    return give(`the binding "${first}" was not given, and so returns nothing.`);
  if (path.length > 1) return give(`what it was given as "${first}" lacks that.`);
  if ((kind === 'scope' || kind === 'rootScope') && isSetByRunBlock(log, first))
    return give(
      `"${first}" is put on $rootScope by a run block, and run blocks are skipped.`,
      'rootScope',
    );
  return give(
    {
      scope: `nothing has put "${first}" on its scope. In the app it comes from a parent scope.`,
      rootScope: `nothing has put "${first}" on $rootScope.`,
      bindings:
        log.bindings.get(first) !== false
          ? `the binding "${first}" was not given.`
          : `the binding "${first}" has no value at that time. Bindings are there from $onInit on, and not in a constructor.`,
      locals: `the local "${first}" has only a stand-in, which is empty.`,
      params: `the route has no parameter "${first}".`,
      attrs: `its element has no attribute "${first}".`,
      require: `no element around it has the optional controller "${first}".`,
    }[kind],
  );
}

/**
 * Explains a controller's "Unknown provider" error. AngularJS names only the first missing local, but this
 * advice lists them all.
 */
export function missingLocals(
  { runs, injector, route }: BuildLog,
  subject: string,
  message: string,
): string[] {
  const lacking = ({ fn, locals = {} }: BuildLog['runs'][number]): string[] =>
    dependenciesOf(fn).filter((name) => !hasOwn(locals, name) && !injector.has(name));
  const controller = [...runs]
    .reverse()
    .find((run) => run.locals?.$scope && lacking(run).length > 0);
  const names = controller ? lacking(controller) : [];
  if (!names.some((name) => message.includes(`Unknown provider: ${name}Provider`))) return [];
  const meant = names.flatMap((name) => nearMiss(name, loadedNames(injector).services) ?? []);
  const lead = `The controller injects ${names.map((name) => `"${name}"`).join(' and ')}, which no loaded module has as a service`;
  const locals = names.map((name) => causeAt('locals', [name]));
  return [
    ...(route
      ? [
          `${lead}, and this page doesn't resolve. So it fails in the app too.${suggest(names[0] ?? '', route.locals, 'Its resolves')}`,
        ]
      : [`${lead}. Give each that is a local:`, subjectLine(subject, locals)]),
    ...meant.map((name) => `There is a service "${name}". Is that meant?`),
  ];
}

/**
 * Explains a filter's `notarray` error, when a local was filled in with an empty object but the filter needs
 * an array.
 */
export function localAsList(
  { localTakenForList: name }: BuildLog,
  subject: string,
  message: string,
): string[] {
  if (name === undefined || !/:notarray\].*received: \{\}/.test(message)) return [];
  return [
    `The local "${name}" has only a stand-in, which is an empty object. Give it a list:`,
    inputLine(subject, [causeAt('locals', [name], [])]),
  ];
}

export function missingAttributes(log: BuildLog, directive: string, names: string[]): Error {
  const isSubject = log.subjects.has(injectorName('directive', directive));
  const attrs = names.map((name) => causeAt('attrs', [name], '…'));
  return moxError(
    log.call,
    `the templateUrl function of ${directive} reads the attribute ${names.map((name) => `"${name}"`).join(' and ')}, which its element lacks.`,
    isSubject ? `Give it:\n${subjectLine(log.name ?? directive, attrs)}` : undefined,
  );
}

/**
 * Returns the advice for a DOM query that found nothing. `names` lists the mocked (shallow) directives, whose
 * templates weren't rendered.
 */
export function shallowRemedy(names: string[]): string {
  const remedy = currentLog()
    ? `add .${keepLine(names)} to the chain`
    : 'take it out of mockDirectives';
  return `These directives are shallow, so their templates are left out: ${names.join(', ')}. To look inside one, ${remedy}.`;
}

/** The advice for a failure whose cause was not found. */
export function noRemedy(log: BuildLog, subject: string, error: unknown): string[] {
  // The error already names what is missing, and no option of `subject` would supply that.
  if (/Unknown provider: |is not defined$/m.test(messageOf(error))) return [];
  const neighbours = neighboursToKeep(log);
  if (neighbours.length > 0)
    return [
      `It is part of a library, and has called mocks of that library's other parts.${keeping(neighbours)}`,
    ];
  const left = [...log.bindings].filter(([, isLeftOut]) => isLeftOut).map(([name]) => name);
  const lacking = [...log.emptyLocals].flatMap(([name, keys]) =>
    keys.map((key) => causeAt('locals', [name, key])),
  );
  return [
    'The cause is not known: no mock or missing value was traced to it.',
    ...(lacking.length > 0
      ? ['It may need data that the stand-ins of its locals lack:', inputLine(subject, lacking)]
      : []),
    ...(left.length > 0
      ? [
          'It may need the bindings that were not given:',
          inputLine(
            subject,
            left.map((name) => causeAt('bindings', [name])),
          ),
        ]
      : []),
  ];
}
