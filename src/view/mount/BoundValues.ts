import type { IScope } from 'angular';
import { moxError, suggest, wrongArgument } from '../../core/errors';
import {
  hasMembers,
  hasOwn,
  isFunction,
  isRecord,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { Injector } from '../../core/types';
import { runner } from '../../runner/runner';
import { toDashed, type Binding } from './bindingsOf';
import { injectorName } from '../../app/injectorNames';

/**
 * The name of the object on the parent scope that holds the bindings' values. Keeping them in one object
 * avoids name clashes with the spec's `scope` option.
 */
export const HOLDER = '$bindings';

/**
 * Matches the attributes in which AngularJS sanitises or forbids `{{ }}`. An `@` binding's value is written
 * into such an attribute as plain text.
 */
const TAKES_PLAIN_TEXT =
  /^(on[a-z]+|formaction|multiple|src|srcdoc|srcset|href|action|ng(Src|Srcset|Href)|xlinkHref)$/;

/** Returns the object that receives a binding: the controller or the isolate scope. */
type TargetOf = (binding: Binding) => Bag | undefined;

/** Holds the values for a mounted directive's bindings, and writes the attributes that pass them to the directive. */
export class BoundValues {
  readonly values: Bag = {};
  private readonly wired = new Set<string>();
  private readonly ownSpies = new Set<string>();
  private readonly exposed = new Map<string, unknown>();
  private readonly writingBack = new Set<string>();
  private host?: Element;

  constructor(
    private readonly subject: string,
    private readonly bindings: Map<string, Binding>,
    private readonly injector: Injector,
  ) {}

  check(call: string, given: unknown): Bag {
    if (!isRecord(given)) throw wrongArgument(call, 'an object of bindings', given);
    for (const [name, value] of Object.entries(given)) {
      const binding = this.bindings.get(name);
      if (!binding) {
        const choices = suggest(name, this.bindings.keys(), 'Its bindings');
        throw moxError(call, `${this.subject} has no binding "${name}".${choices}`);
      }
      if (binding.mode === '&' && value !== undefined && !isFunction(value)) {
        throw wrongArgument(call, `a function for the & binding "${name}"`, value);
      }
    }
    return given;
  }

  /**
   * Writes the attributes on `host` that pass the binding values to the directive. A value in `given`
   * overwrites an attribute that the spec wrote itself. A binding that isn't in `given` is skipped if it
   * already has an attribute, or if a router supplies it (`isRouted`).
   */
  wire(host: Element, given: Bag, isRouted?: (binding: Binding) => boolean): void {
    this.host = host;
    Object.assign(this.values, given);
    const $interpolate = this.injector.get('$interpolate');
    for (const [name, binding] of this.bindings) {
      const { mode, attribute, isOptional } = binding;
      const isGiven = hasOwn(given, name);
      const write = (text: string): void => host.setAttribute(toDashed(attribute), text);
      if ((host.getAttribute(toDashed(attribute)) || isRouted?.(binding)) && !isGiven) continue;
      // An omitted `@`, `<?` or `=?` binding gets no attribute, because a directive's default may depend on the
      // attribute being absent. An omitted `&?` binding gets a spy, and is left out only if the spec passes a
      // falsy value for it.
      const isLeftOut =
        mode === '&'
          ? isGiven && isOptional && !given[name]
          : !isGiven && (isOptional || mode === '@');
      if (isLeftOut) continue;

      const text = mode === '@' ? String(given[name] ?? '') : '';
      // A binding's attribute may also be a built-in directive, such as `ng-model`. Such an attribute must hold
      // an expression, and not `{{ }}`.
      const isExpression =
        /^ng[A-Z]/.test(attribute) &&
        this.injector.has(injectorName('directive', attribute)) &&
        attribute !== this.subject;
      if (
        mode === '@' &&
        (TAKES_PLAIN_TEXT.test(attribute) || isExpression) &&
        !text.includes($interpolate.startSymbol())
      ) {
        write(text || (attribute === 'ngModel' ? 'model' : ''));
        continue;
      }
      const value = `${HOLDER}.${name}`;
      if (mode === '&' && !this.values[name]) {
        this.values[name] = runner.createSpy(`${this.subject}.${name}`);
        this.ownSpies.add(name);
      }
      if (mode === '@') write($interpolate.startSymbol() + value + $interpolate.endSymbol());
      else write(mode === '&' ? `${value}($locals)` : value);
      this.wired.add(name);
    }
  }

  /**
   * Puts the spy for each `&` binding on the controller or the scope, in place of AngularJS's wrapper
   * function. A spec can then write `expect(ctrl.onSave).toHaveBeenCalled()`.
   */
  exposeSpies(targetOf: TargetOf): void {
    for (const name of this.ownSpies) {
      const [target, spy] = [targetOf(this.bindings.get(name) as Binding), this.values[name]];
      if (!target || !isFunction(target[name])) continue;
      // Each spy is assigned only once, so that this doesn't overwrite a spy that the spec has since put on the
      // controller.
      if (this.exposed.get(name) !== spy)
        target[name] = isFunction(spy) ? this.takingLocals(spy) : spy;
      this.exposed.set(name, spy);
    }
  }

  set(given: Bag, targetOf: TargetOf, outerScope: IScope): void {
    Object.assign(this.values, given);
    this.exposeSpies(targetOf);

    // A binding that was left out at mount time has no attribute, so AngularJS doesn't watch it. Its value is
    // set here, and `$onChanges` is called by hand.
    const changes: Bag = {};
    let controller: Bag | undefined;
    for (const [name, value] of Object.entries(given)) {
      const binding = this.bindings.get(name) as Binding;
      const { mode, attribute, isOnController } = binding;
      const target = targetOf(binding);
      if (this.wired.has(name) || !target) continue;
      const currentValue =
        mode === '@'
          ? String(value ?? '')
          : mode === '&' && value
            ? this.takingLocals(value as Callable)
            : value;
      if (mode === '=') this.writeBack(name, target, outerScope);
      if (mode === '@' && this.host?.hasAttribute(toDashed(attribute)))
        this.host.setAttribute(toDashed(attribute), String(currentValue));
      if (target[name] === currentValue) continue;
      if (isOnController && (mode === '<' || mode === '@')) {
        changes[name] = { previousValue: target[name], currentValue, isFirstChange: () => false };
        controller = target;
      }
      target[name] = currentValue;
    }
    if (isFunction(controller?.$onChanges)) controller.$onChanges(changes);
  }

  /**
   * Wraps the callback of an `&` binding. AngularJS expects an object of locals, as in `onSave({ id: 5 })`,
   * and throws on `onSave(5)`. The wrapper throws the same error, by evaluating a dummy expression with the
   * argument as its locals.
   */
  private takingLocals(fn: Callable): Callable {
    return new Proxy(fn, {
      apply: (target, _self, [locals]: unknown[]) => {
        this.injector.get('$parse')('value')({}, locals);
        return hasMembers(locals) ? target(locals) : target();
      },
    });
  }

  private writeBack(name: string, target: Bag, outerScope: IScope): void {
    if (this.writingBack.has(name)) return;
    this.writingBack.add(name);
    outerScope.$watch(() => (this.values[name] = target[name]));
  }
}
