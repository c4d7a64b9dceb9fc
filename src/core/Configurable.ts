import { host } from './host';

/** Settings that a `configure` call changes. A change made inside a spec is undone when that spec ends. */
export class Configurable<Values extends object> {
  constructor(private current: Readonly<Values>) {}

  get values(): Readonly<Values> {
    return this.current;
  }

  /**
   * Changes only the settings whose keys are in `given`, the object that the user passed. Their new values
   * come from `checked`, the validated copy of that object.
   */
  change(checked: Values, given: object): void {
    const before = this.current;
    if (host.isInSpec()) host.onSpecEnd(() => (this.current = before));
    const changes = Object.entries(checked).filter(([key]) => key in given);
    this.current = { ...before, ...Object.fromEntries(changes) };
  }
}
