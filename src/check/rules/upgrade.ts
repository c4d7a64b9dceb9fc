// This rule reports two things that stopped working in AngularJS 1.6: calling `.success` or `.error` on an
// `$http` promise, and reading a binding in a controller's constructor.
import uniqBy from 'lodash-es/uniqBy';
import {
  around,
  isCallee,
  isFunctionNode,
  keyOf,
  memberAt,
  type Node,
  type NodeOf,
} from '../../app/source/syntax';
import { isReached, usesOf } from '../../app/source/uses';
import { bindingsOf } from '../../view/mount/bindingsOf';
import type { Fault } from '../Finding';
import { placeOfNode, type UnitCode } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { callsOn, isTested, membersUsed, usesOfService } from '../model/calls';
import { isOwnDirective } from '../model/directives';
import { ownMembersOf } from '../model/ownMembers';
import { isTarget } from '../model/writes';
import { textOf } from '../../app/textOf';

const HTTP_METHODS = ['', 'get', 'post', 'put', 'delete', 'patch', 'head', 'jsonp'];
const REMOVED = /\.(success|error)\s*\(/;

/**
 * Finds `service.method().success(…)` and `.error(…)`, where the method is the app's own and returns a plain
 * `$q` promise, which lacks `success` and `error`.
 */
function promisesOfServices(app: AppModel): { code: UnitCode; call: Node }[] {
  const { reader } = app.sandbox;
  return app.code.injectables.flatMap((one) =>
    one.dependencies.flatMap((name, at) => {
      const returnsHttp =
        app.code.isOwn(name) && app.sandbox.dependenciesOf(name).includes('$http');
      const uses = returnsHttp ? app.names.usesOfDependency(one, at) : [];
      return uses.flatMap(({ code, ...rest }) =>
        membersUsed({ code, ...rest }).flatMap((member) => {
          const call = member.parent as Node;
          if (!isCallee(member) || !/^(success|error)$/.test(keyOf(memberAt(call) ?? call) ?? ''))
            return [];
          const shapes = reader.read(call, code.frame);
          const isPlain =
            shapes.length > 0 &&
            shapes.every((shape) => shape.kind === 'promise' && !shape.members?.size);
          return isPlain ? { code, call } : [];
        }),
      );
    }),
  );
}

function removedCallbacks(app: AppModel): Fault[] {
  const { outerFunctions: texts } = app.code;
  const { makers } = app.sandbox.catalogue;
  const isRestored =
    ['$http', '$q'].some((name) =>
      makers.get(name)?.some((maker, at) => at % 2 === 1 && /\bsuccess\b/.test(textOf(maker))),
    ) ||
    texts.some(({ frame }) => /\.success\s*=\s*(function|\(?\w*\)?\s*=>)/.test(frame.source.code));
  if (isRestored || !texts.some(({ frame }) => REMOVED.test(frame.source.code))) return [];
  return [
    ...callsOn(usesOfService(app, '$http'), HTTP_METHODS),
    ...promisesOfServices(app),
  ].flatMap(({ code, call }) =>
    usesOf(code.frame.source, call).flatMap((use): Fault[] => {
      const member = memberAt(use);
      const name =
        member && isCallee(member) && !isTested(code.frame.source, member) && keyOf(member);
      if (name !== 'success' && name !== 'error') return [];
      const message = `AngularJS 1.6 removed .${name}() from the promise of $http. Use ${name === 'error' ? '.catch' : '.then'}(), whose callback gets the whole response.`;
      return [
        {
          level: 'error',
          name,
          message,
          place: placeOfNode(code, (member as NodeOf<'MemberExpression'>).property),
        },
      ];
    }),
  );
}

function earlyBindings(app: AppModel, minor: number): Fault[] {
  const preAssigns = app.code.outerFunctions.some(({ frame }) =>
    /preAssignBindingsEnabled\((true|!0)/.test(frame.source.code),
  );
  // On AngularJS 1.6, `preAssignBindingsEnabled(true)` sets the bindings before the constructor runs. AngularJS
  // 1.7 removed that option.
  if (preAssigns && minor === 6) return [];
  return [...app.directiveScopes.keys()].flatMap((definition) => {
    const { injectable } = app.names.directive(definition);
    const { source, fn } = injectable?.frame ?? {};
    if (!injectable || !source || !fn || !isOwnDirective(app, definition)) return [];
    const bindings = bindingsOf(definition);
    const early = ownMembersOf(app, injectable)
      .filter(
        ({ code, member }) =>
          code.frame.source === source && bindings.get(keyOf(member) ?? '')?.isOnController,
      )
      .filter(({ member }) =>
        isReached(source, around(member, isFunctionNode), (one) => one === fn),
      )
      .sort((a, b) => a.member.start - b.member.start);
    return uniqBy(early, ({ member }) => keyOf(member)).flatMap(({ code, member }): Fault[] => {
      // If the constructor first assigns the binding, as in `this.size = 10`, it is only setting a default.
      if (isTarget(member)) return [];
      const name = keyOf(member) as string;
      const message = `The constructor reads the binding ${name}, which from AngularJS 1.6 on is set only after it. Move that code into $onInit.`;
      return [{ level: 'error', name, message, place: placeOfNode(code, member.property) }];
    });
  });
}

export function checkUpgrade(app: AppModel, target: string | undefined): Fault[] {
  const minor = Math.max(angular.version.minor, Number(target?.split('.')[1] ?? 0));
  return minor < 6 ? [] : [...removedCallbacks(app), ...earlyBindings(app, minor)];
}
