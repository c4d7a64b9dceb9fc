import type { IInterpolateService } from 'angular';
import { moxError, suggest, wrongArgument } from '../../core/errors';
import { hasOwn, isFunction, isRecord, type Bag } from '../../core/objects';
import { runner } from '../../runner/runner';
import { toDashed, type Binding } from './bindingsOf';

/** Where the outer scope keeps the values, apart from any of the spec's own. */
export const HOLDER = '$bindings';

/** The outside of a mounted directive's bindings: the values, and the attributes that pass them in. */
export class BoundValues {
  readonly values: Bag = {};
  private readonly wired = new Set<string>();
  private readonly ownSpies = new Set<string>();
  private readonly exposed = new Map<string, unknown>();

  constructor(
    private readonly subject: string,
    private readonly bindings: Map<string, Binding>,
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

  /** Gives `host` an attribute for each binding, unless the spec has written one itself. */
  wire(host: Element, given: Bag, $interpolate: IInterpolateService): void {
    Object.assign(this.values, given);
    for (const [name, { mode, attribute, isOptional }] of this.bindings) {
      const isGiven = hasOwn(given, name);
      if (host.getAttribute(toDashed(attribute)) && !isGiven) continue;
      // An absent attribute is what an optional binding's default depends on.
      if (!isGiven && mode !== '&' && (isOptional || mode === '@')) continue;

      const value = `${HOLDER}.${name}`;
      if (mode === '&' && !this.values[name]) {
        this.values[name] = runner.createSpy(`${this.subject}.${name}`);
        this.ownSpies.add(name);
      }
      const interpolated = $interpolate.startSymbol() + value + $interpolate.endSymbol();
      host.setAttribute(
        toDashed(attribute),
        mode === '@' ? interpolated : mode === '&' ? `${value}($locals)` : value,
      );
      this.wired.add(name);
    }
  }

  /** Puts each spy where AngularJS has put its wrapper, so that `ctrl.onSave` can be expected on. */
  exposeSpies(targetOf: (binding: Binding) => Bag | undefined): void {
    for (const name of this.ownSpies) {
      const target = targetOf(this.bindings.get(name) as Binding);
      if (!target || !isFunction(target[name])) continue;
      // Once only, and again when it is set: the spec may put a spy of its own there.
      if (this.exposed.get(name) !== this.values[name]) target[name] = this.values[name];
      this.exposed.set(name, this.values[name]);
    }
  }

  set(given: Bag, targetOf: (binding: Binding) => Bag | undefined): void {
    Object.assign(this.values, given);
    this.exposeSpies(targetOf);

    // A binding that was left out has no attribute for AngularJS to watch, so this stands in.
    const changes: Bag = {};
    let controller: Bag | undefined;
    for (const [name, value] of Object.entries(given)) {
      const binding = this.bindings.get(name) as Binding;
      const target = targetOf(binding);
      const currentValue = binding.mode === '@' ? String(value ?? '') : value;
      if (this.wired.has(name) || !target || target[name] === currentValue) continue;
      if (binding.isOnController && (binding.mode === '<' || binding.mode === '@')) {
        changes[name] = { previousValue: target[name], currentValue, isFirstChange: () => false };
        controller = target;
      }
      target[name] = currentValue;
    }
    if (isFunction(controller?.$onChanges)) controller.$onChanges(changes);
  }
}
