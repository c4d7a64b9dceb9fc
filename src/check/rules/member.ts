// A member that a service doesn't have.
import type { Source } from '../../app/source/Source';
import { isCallee, keyOf, memberAt, outcomesOf, type Node } from '../../app/source/syntax';
import { didYouMean, placeOfWord, typoOf, type Fault } from '../Finding';
import { placeOfNode, type Code } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { Doubt } from '../model/Holder';
import { isTarget } from '../model/writes';

/** Whether an expression can hold nothing but the parameter, or what the constructor has stored it in. */
function isSurely(
  source: Source,
  node: Node,
  parameter: Node | undefined,
  seen = new Set<Node>(),
): boolean {
  if (seen.has(node) || !seen.add(node)) return false;
  const writes = source.writesTo(node);
  // In a method, it has been stored elsewhere.
  if (writes.length === 0) return node.type === 'MemberExpression';
  if (parameter && source.pathOf(node) === source.pathOf(parameter)) return writes.length === 1;
  return writes.every(({ value, position, keys }) =>
    value
      ? position === undefined &&
        keys.length === 0 &&
        outcomesOf(value).every((one) => isSurely(source, one, parameter, new Set(seen)))
      : true,
  );
}

function checkMember(app: AppModel, service: string, code: Code, member: Node): Fault[] {
  const { source } = code.frame;
  const name = keyOf(member);
  const holder = app.names.service(service);
  if (name === undefined || isTarget(member) || holder.valuesOf(name)) return [];
  if (name in Object(app.sandbox.learn(service).real) || app.assigned.has(`${service}.${name}`))
    return [];
  const isCalled = isCallee(member) && !(member.parent as { optional?: boolean }).optional;
  const isAskedFor = source.mentionsOf(source.pathOf(member)).some((one) => !isCallee(one));
  const { doubt } = holder;
  const isTypo = !!typoOf(name, holder.list());
  if (!isTypo && (doubt === Doubt.Mixed || isAskedFor || !isCalled)) return [];
  const level = isTypo || doubt < Doubt.Escaped ? 'error' : 'warning';
  const use = isCalled ? `${service}.${name}() is called` : `${service}.${name} is read`;
  const message = `${use}, but ${service} has no "${name}".${didYouMean(name, holder.list())}`;
  return [{ level, name, message, place: placeOfWord(placeOfNode(code, member), name) }];
}

export function checkMembers(app: AppModel): Fault[] {
  const { sandbox } = app;
  return app.code.injectables.flatMap((one) =>
    one.dependencies.flatMap((service, at) => {
      const locals = app.locals.get(one) ?? [];
      const isService =
        sandbox.has(service) && !sandbox.provider(service) && service !== '$rootScope';
      // A local of that name may take the service's place.
      if (one.role === 'provider' || !isService || locals.some((names) => names?.includes(service)))
        return [];
      return app.names.usesOfDependency(one, at).flatMap(({ code, nodes }) =>
        nodes.flatMap((use) => {
          const member = memberAt(use);
          const parameter = code === one ? one.frame.fn?.params[at] : undefined;
          const isIt =
            member &&
            /^(Identifier|MemberExpression)$/.test(use.type) &&
            isSurely(code.frame.source, use, parameter);
          return isIt ? checkMember(app, service, code, member) : [];
        }),
      );
    }),
  );
}
