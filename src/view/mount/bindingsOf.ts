import type { IDirective } from 'angular';
import { isRecord } from '../../core/objects';

export interface Binding {
  mode: '<' | '=' | '@' | '&';
  isOptional: boolean;
  /** The attribute's name, in camel case. */
  attribute: string;
  isOnController: boolean;
}

/** Parses a directive's bindings. The keys are the property names on the controller or the isolate scope. */
export function bindingsOf({ scope, bindToController }: IDirective): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  const add = (definitions: unknown, isOnController: boolean): void => {
    for (const [name, text] of Object.entries(isRecord(definitions) ? definitions : {})) {
      const [, mode, optional, alias] = /([<=@&])\*?(\??)\s*([\w$]*)/.exec(String(text)) ?? [];
      const binding = { mode, isOptional: !!optional, attribute: alias || name, isOnController };
      bindings.set(name, binding as Binding);
    }
  };
  add(scope, bindToController === true);
  add(bindToController, true);
  return bindings;
}

/** Converts `patientCard` to `patient-card`. */
export function toDashed(name: string): string {
  const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  // AngularJS strips one `data-` or `x-` prefix, so `dataSource` has to be written `data-data-source`.
  return dashed !== name && /^(data|x)-/.test(dashed) ? `data-${dashed}` : dashed;
}

export const toCamel = (name: string): string =>
  name.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
