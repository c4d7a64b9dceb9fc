import { atCallSite } from '../../core/callSite';
import { moxError, requireName } from '../../core/errors';
import { defineValue, hasMembers, hasOwn, isRecord } from '../../core/objects';
import { messageOf } from '../../core/show';
import { registrationIn } from '../../app/modules/moduleIndex';
import type { Build } from '../../app/injector/Build';
import { requireSome, type Step } from '../Step';
import { moxConfig } from '../../mocks/factories';
import { registry } from '../../mocks/registry';
import { spyOnService } from '../../mocks/spyOnService';
import { useFactory } from '../../mocks/useFactory';
import { uncounted } from '../../runner/coverage/uncounted';
import type { Plan } from '../Plan';

/**
 * A service's name, or `[name, ...args]`. The `args` go to the service's `moxConfig` factory. If there is no
 * factory, they are objects whose properties override the mock's members.
 */
export type ServiceToMock = string | readonly [name: string, ...args: unknown[]];

const CALL = 'mox.mockServices';

export function mockServices(...services: ServiceToMock[]): Step {
  const entries = requireSome(CALL, services, 'the name of a service').map((service) => {
    const [name, ...args] = Array.isArray(service) ? (service as unknown[]) : [service];
    return { name: requireName(CALL, name, 'a name or [name, ...args]'), args };
  });
  return {
    addTo(plan) {
      for (const { name, args } of entries) {
        if (args.length > 0 || !plan.services.has(name)) plan.services.set(name, args);
      }
    },
  };
}

export function applyServices(plan: Plan, build: Build): void {
  for (const [name, args] of plan.services) {
    if (hasOwn(moxConfig, name)) {
      useFactory(build, name, args);
      continue;
    }
    const other = args.find(
      (arg) => typeof arg === 'string' && (build.providers.has(arg) || hasOwn(moxConfig, arg)),
    );
    if (other !== undefined) {
      const problem = `${name} has no moxConfig factory to take the argument "${String(other)}", which is a service itself.`;
      throw moxError(CALL, problem, 'Give several names as separate arguments.');
    }
    if (build.isConstant(name)) {
      build.$provide.constant(name, toMock(name, build.providers.get(name), args, true));
    } else if (build.isService(name)) {
      const isLasting = registrationIn(build.modules, name)?.recipe === 'value';
      registry().expect(name, () => build.injector.get(name));
      build.replace(name, (buildReal) =>
        toMock(name, buildOrExplain(name, buildReal), args, isLasting),
      );
    } else {
      const hint = `To mock it without the real one, define moxConfig['${name}'].`;
      throw build.unknownName(CALL, 'services', name, hint);
    }
  }
}

function buildOrExplain(name: string, buildReal: () => unknown): unknown {
  try {
    return uncounted(buildReal);
  } catch (error) {
    const problem = `the real ${name} is needed to spy on, but building it failed: ${messageOf(error)}`;
    const hint = `Give what it calls a result with setupResults, or define moxConfig['${name}'].`;
    throw atCallSite(moxError(CALL, problem, hint), error);
  }
}

function toMock(name: string, real: unknown, overlays: unknown[], isLasting: boolean): unknown {
  const mock = spyOnService(real, name, isLasting);
  // Each object in `mockServices([name, ...args])` overrides members of the mock. Any other argument is ignored,
  // because only a `moxConfig` factory could use it.
  for (const overlay of overlays.filter(isRecord)) {
    if (!hasMembers(mock))
      throw moxError(CALL, `${name} is no object, so nothing can be laid over it.`);
    for (const [key, value] of Object.entries(overlay)) defineValue(mock, key, value);
  }
  return registry().add(name, mock);
}
