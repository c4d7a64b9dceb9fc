// This rule reports a member that a service doesn't have, and a call of `this.method()` that the
// controller doesn't define.
import { lineOf } from '../../app/members';
import { isCallee, keyOf, type NodeOf } from '../../app/source/syntax';
import { errorIf, type Fault } from '../Finding';
import { placeOfNode, type UnitCode } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { isTested, membersUsed } from '../model/calls';
import { isWordOfLibrary } from '../model/directives';
import { Doubt } from '../model/MemberSet';
import { ownMembersOf } from '../model/ownMembers';
import { isTarget } from '../model/writes';
import { didYouMean, typoOf } from '../nearNames';

type MemberNode = NodeOf<'MemberExpression'>;

/**
 * Whether the service is built into AngularJS, and no library or decorator could have added the
 * member `name` to it.
 */
function isUnmodifiedBuiltIn(app: AppModel, service: string, name: string): boolean {
  const { catalogue } = app.sandbox;
  return (
    !catalogue.services.has(service) &&
    !catalogue.altered.has(service) &&
    !isWordOfLibrary(app, name)
  );
}

function checkMember(app: AppModel, service: string, code: UnitCode, member: MemberNode): Fault[] {
  const { source } = code.frame;
  const name = keyOf(member);
  const members = app.names.service(service);
  if (name === undefined || isTarget(member) || members.valuesOf(name)) return [];
  if (name in Object(app.sandbox.learn(service).real) || app.assigned.has(`${service}.${name}`))
    return [];
  const isCalled = isCallee(member) && !(member.parent as { optional?: boolean }).optional;
  const isAskedFor = source.mentionsOf(source.pathOf(member)).some((one) => !isCallee(one));
  const { doubt } = members;
  const isTypo = !!typoOf(name, members.finalList());
  if (!isTypo && (doubt === Doubt.Mixed || isAskedFor || !isCalled)) return [];
  const isSure = isTypo || doubt < Doubt.Escaped || isUnmodifiedBuiltIn(app, service, name);
  const use = isCalled ? `${service}.${name}() is called` : `${service}.${name} is read`;
  const message = `${use}, but ${service} has no "${name}".${didYouMean(name, members.finalList())}`;
  return [
    {
      level: errorIf(isSure && !app.assignedOnUnknown.has(name)),
      name,
      message,
      place: placeOfNode(code, member.property),
    },
  ];
}

function missingServiceMembers(app: AppModel): Fault[] {
  const { sandbox } = app;
  return app.code.injectables.flatMap((one) =>
    one.dependencies.flatMap((service, at) => {
      const isService =
        sandbox.has(service) && !sandbox.provider(service) && service !== '$rootScope';
      // If a controller has a local with the service's name, AngularJS injects the local instead.
      const isLocal = app.locals.get(one)?.some((names) => names?.includes(service));
      if (one.role === 'provider' || !isService || isLocal) return [];
      return app.names
        .usesOfDependency(one, at)
        .flatMap((uses) =>
          membersUsed(uses).flatMap((member) => checkMember(app, service, uses.code, member)),
        );
    }),
  );
}

function missingControllerMethods(app: AppModel): Fault[] {
  const { injectables } = app.code;
  // A base class is skipped, because it may call a method that only its subclass defines.
  const bases = new Set(injectables.flatMap(({ type }) => lineOf(type?.prototype).slice(1)));
  const controllers = injectables.filter(
    (one) => one.role === 'controller' && !bases.has(one.type?.prototype as object),
  );
  return controllers.flatMap((one) => {
    const names = app.names.ofInjectable(one);
    const { self } = names;
    return ownMembersOf(app, one).flatMap(({ code, member }): Fault[] => {
      const name = keyOf(member) ?? '$';
      const isThere = name.startsWith('$') || name in Object.prototype || self.valuesOf(name);
      if (isThere || !isCallee(member) || isTested(code.frame.source, member)) return [];
      const isTypo = !!typoOf(name, self.finalList());
      const isShared =
        self.isRequired ||
        self.doubt >= Doubt.Escaped ||
        !app.placements.has(names) ||
        names.isMixedIn;
      if ((isShared && app.assigned.has(name)) || (self.doubt === Doubt.Mixed && !isTypo))
        return [];
      const isSure =
        isTypo || (self.doubt < Doubt.Escaped && app.placements.has(names) && !names.isMixedIn);
      const message = `this.${name}() is called, but ${self.label} has no "${name}".${didYouMean(name, self.finalList())}`;
      return [
        {
          level: errorIf(isSure && !app.assignedOnUnknown.has(name)),
          name,
          message,
          place: placeOfNode(code, member.property),
        },
      ];
    });
  });
}

export const checkMembers = (app: AppModel): Fault[] => [
  ...missingServiceMembers(app),
  ...missingControllerMethods(app),
];
