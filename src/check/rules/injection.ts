// This rule reports an unknown or circular dependency, a wrong or missing annotation, and a service
// that is used without being injected.
import { ROUTERS } from '../../app/libraries/routers';
import once from 'lodash-es/once';
import uniq from 'lodash-es/uniq';
import uniqBy from 'lodash-es/uniqBy';
import { bareFunction } from '../../app/dependenciesOf';
import { DIALOG_LOCALS } from '../../app/libraries/dialogs';
import { knownNames } from '../../app/modules/moduleIndex';
import { around, keyOf, lastName, type Node, contains } from '../../app/source/syntax';
import { pathsFrom } from '../../app/source/uses';
import type { Callable } from '../../core/objects';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { messageOf } from '../../core/show';
import type { Fault, TextPlace } from '../Finding';
import { placeOfNode, type UnitCode, type Injectable } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { literalCalls } from '../model/calls';
import { freeVariablesOf } from '../model/freeVariables';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { Doubt } from '../model/MemberSet';
import { mayLackServerScripts } from '../model/outerTemplate';
import { didYouMean, typoOf } from '../nearNames';
import { variableInScript } from '../scripts';
import { ELEMENT_LOCALS } from '../../app/elementLocals';

/** The locals that a controller is assumed to get when its real locals are unknown. */
const ALWAYS_LOCAL = [
  ...ELEMENT_LOCALS,
  ...ROUTERS.flatMap(({ reservedLocals }) => reservedLocals),
];

const placeOfDependency = (one: Injectable, at: number): TextPlace =>
  placeOfNode(one, one.frame.fn?.params[at] ?? one.frame.fn ?? one.frame.source.root);

function unknownDependencies(
  app: AppModel,
  one: Injectable,
  services: string[],
  isLocalSomewhere: (name: string) => boolean,
): Fault[] {
  const { sandbox } = app;
  const uses = app.locals.get(one) ?? [];
  return one.dependencies.flatMap((name, at): Fault[] => {
    if (
      one.role === 'provider'
        ? sandbox.provider(name) !== undefined
        : sandbox.has(name) || name === '$delegate'
    )
      return [];
    if (one.role === 'controller') {
      const library = DIALOG_LOCALS.get(name);
      const isListed = uses.length > 0 && !uses.includes(undefined);
      if (name === '$scope' || (library && sandbox.has(library.service))) return [];
      if (
        isListed
          ? uses.some((locals) => locals?.includes(name))
          : ALWAYS_LOCAL.includes(name) || isLocalSomewhere(name)
      )
        return [];
    }
    // The app's server may add an inline script that registers values such as `currentUser`. Such a script is
    // unlikely to register a name like `UserService`.
    const mayComeFromServer =
      mayLackServerScripts(app.outerTemplate) &&
      !/^(\$|[A-Z][a-z])|(Service|Factory|Provider)$/.test(name);
    const known = [services, uses.flatMap((locals) => locals ?? [])];
    const level = levelOfUnregistered(
      app,
      '$provide',
      typoOf(name, ...known),
      uses.includes(undefined) || mayComeFromServer,
    );
    const problem =
      one.role === 'provider' && sandbox.has(name)
        ? 'but a config block or a provider can inject only providers and constants'
        : `which no loaded module has${uses.length > 0 ? ', and which nothing gives it as a local' : ''}`;
    const message = `${one.unit} injects "${name}", ${problem}.${didYouMean(name, ...known) || (mayComeFromServer ? ` ${SERVER_VALUES_ADVICE}` : '')}`;
    return [{ level, name, message, place: placeOfDependency(one, at) }];
  });
}

/**
 * Whether the code uses a parameter as one service (`named`, the parameter's name) while the annotation
 * injects another (`given`). That is assumed if the code uses a member that only the `named` service has.
 */
function isUsedAs(
  app: AppModel,
  one: Injectable,
  parameter: Node,
  named: string,
  given: string,
): boolean {
  if (![named, given].every((name) => app.sandbox.has(name))) return false;
  const keys = pathsFrom(one.frame.source, parameter, 1).map(([key]) => key as string);
  const has = (service: string, key: string): boolean =>
    key in Object(app.sandbox.learn(service).real);
  return keys.some(
    (key) => has(named, key) && !has(given, key) && app.names.service(given).doubt !== Doubt.Mixed,
  );
}

function annotationFaults(app: AppModel, one: Injectable): Fault[] {
  const { dependencies, unit, frame } = one;
  const parameters = frame.fn?.params ?? [];
  const faults = parameters.flatMap((parameter, at): Fault[] => {
    if (parameter.type !== 'Identifier' || dependencies.length === 0) return [];
    const [name, given] = [parameter.name, dependencies[at]];
    const fault = (message: string): Fault[] => [
      { level: 'error', name, message, place: placeOfDependency(one, at) },
    ];
    if (given === undefined) {
      const isUsed = frame.source.mentionsOf(frame.source.pathOf(parameter)).length > 1;
      return isUsed
        ? fault(
            `The annotation of ${unit} has fewer names than parameters, so its parameter "${name}" is undefined.`,
          )
        : [];
    }
    // A parameter name of one or two letters probably comes from a minifier, so it can't show whether the
    // annotation is in the right order.
    if (name === given || name.length <= 2) return [];
    const isMoved =
      dependencies.includes(name) &&
      lastName(parameters[dependencies.indexOf(name)] ?? parameter) !== name;
    const isLast = dependencies.includes(name) && !parameters[dependencies.indexOf(name)];
    return isMoved || isLast || isUsedAs(app, one, parameter, name, given)
      ? fault(
          `The annotation of ${unit} is in the wrong order: its parameter "${name}" gets ${given}.`,
        )
      : [];
  });
  // One misplaced name in an annotation causes further mismatches, so only the first is reported.
  return faults.slice(0, 1);
}

const isCaught = (call: Node): boolean =>
  !!around(
    call,
    (outer) => outer.type === 'TryStatement' && !!outer.handler && contains(outer.block, call),
  );

/**
 * Reports `$injector.get('name')` for an unknown service, unless the code also calls `$injector.has('name')`
 * or catches the error.
 */
function unknownFetches(app: AppModel, one: Injectable, services: string[]): Fault[] {
  const uses = app.names.usesOfDependency(one, one.dependencies.indexOf('$injector'));
  const asked = literalCalls(uses, ['has']).map(({ text }) => text);
  return literalCalls(uses, ['get']).flatMap(({ text: name, place, call }): Fault[] => {
    const exists =
      app.sandbox.has(name) ||
      (one.role === 'provider' && app.sandbox.provider(name) !== undefined);
    if (exists || asked.includes(name) || isCaught(call)) return [];
    const message = `${one.unit} asks $injector for "${name}", which no loaded module has.${didYouMean(name, services)}`;
    return [
      { level: levelOfUnregistered(app, '$provide', typoOf(name, services)), name, message, place },
    ];
  });
}

function missingAnnotation(app: AppModel, one: Injectable): Fault[] {
  if (!app.outerTemplate?.isStrictDi || one.isAnnotated || one.dependencies.length === 0) return [];
  const message = `The app starts with strictDi, and this function of ${one.unit} has no annotation, so AngularJS refuses to call it.`;
  return [{ level: 'error', name: one.unit, message, place: placeOfDependency(one, 0) }];
}

function circularDependencies(app: AppModel): Fault[] {
  const found = app.code.injectables.flatMap((one) => {
    const failure =
      one.role === 'service' &&
      app.sandbox.catalogue.services.has(one.unit) &&
      app.sandbox.learn(one.unit).failure;
    const path =
      /Circular dependency found: (.*)/.exec(messageOf(failure))?.[1]?.split(' <- ') ?? [];
    const cycle = path.slice(0, path.indexOf(path[0] as string, 1) + 1).reverse();
    return cycle.includes(one.unit) ? { one, cycle } : [];
  });
  return uniqBy(found, ({ cycle }) => uniq(cycle).sort().join()).map(({ one, cycle }) => ({
    level: 'error',
    name: one.unit,
    message: `${one.unit} has a circular dependency, so AngularJS can't build it: ${cycle.join(' → ')}.`,
    place: placeOfDependency(
      one,
      one.dependencies.findIndex((name) => cycle.includes(name)),
    ),
  }));
}

function uninjected(app: AppModel, code: UnitCode): Fault[] {
  const { sandbox } = app;
  const { source } = code.frame;
  const isService = (name: string): boolean =>
    name === '$scope' || (sandbox.has(name) && name !== code.unit);
  return [...freeVariablesOf(code)].flatMap(([name, [node]]): Fault[] => {
    if (!node || !isService(name) || name in window) return [];
    const place = placeOfNode(code, node);
    const { recipe, definition } = sandbox.catalogue.services.get(name) ?? {};
    // Guesses whether the variable is declared outside the function, in the same file. This is a fallback for
    // when the file can't be read.
    const mayBeDeclaredInFile = (): boolean =>
      recipe === 'value' ||
      sandbox.provider(name) !== undefined ||
      (bareFunction(definition) as Callable | undefined)?.name === name ||
      app.code.outerFunctions.some(
        ({ frame }) => frame.source.writesTo(`${name}@outside`).length > 0,
      );
    if (
      source.writesTo(node).length > 0 ||
      (node.parent?.type === 'UnaryExpression' && node.parent.operator === 'typeof')
    )
      return [];
    if (variableInScript(place, app.search)?.isDeclared ?? mayBeDeclaredInFile()) return [];
    return [
      { level: 'error', name, message: `${code.unit} uses ${name}, but doesn't inject it.`, place },
    ];
  });
}

export function checkInjection(app: AppModel): Fault[] {
  const { services } = knownNames(app.sandbox.modules);
  const keys = once(
    () =>
      new Set([
        ...app.code.outerFunctions.flatMap(({ frame }) =>
          frame.source.nodes.filter(({ type }) => type === 'Property').map(keyOf),
        ),
        ...app.assigned,
        ...app.routes.flatMap(({ resolves }) => [...resolves.keys()]),
      ]),
  );
  return [
    ...app.code.injectables.flatMap((one) => [
      ...unknownDependencies(app, one, services, (name) => keys().has(name)),
      ...annotationFaults(app, one),
      ...missingAnnotation(app, one),
      ...unknownFetches(app, one, services),
    ]),
    ...circularDependencies(app),
    ...app.code.outerFunctions.flatMap((code) => uninjected(app, code)),
  ];
}
