import sortBy from 'lodash-es/sortBy';
import { Doubt, type MemberSet } from './MemberSet';
import type { Assignment, TemplateModel } from './TemplateModel';

/**
 * A directive can assign a name in its parent's template through a `=` binding, or pass the binding on to a
 * nested directive. This is the longest chain of such bindings that is followed.
 */
const MAX_LEVELS = 4;

/** These names are nearly always a controller's alias, so `ng-model="vm.name"` doesn't count as creating `vm`. */
const ALIASES = ['vm', '$ctrl', 'ctrl'];

function apply(view: TemplateModel, { path, scope }: Assignment, root: MemberSet): void {
  const [first = '', ...rest] = path.filter((key) => key !== '$parent');
  if (first === '$root') return void root.add(rest[0] ?? '');
  let holders = rest.length > 0 ? scope.valuesOf(first) : undefined;
  if (!holders) {
    if (rest.length > 0 && ALIASES.includes(first) && scope.controllers().length > 0) return;
    const above =
      path[0] === '$parent' ? view.scope.parents.flatMap((parent) => parent.withAncestors()) : [];
    for (const holder of [view.written, ...above.flatMap((one) => one.members.slice(0, 1))])
      holder.add(first);
    return;
  }
  for (const [at, key] of rest.entries()) {
    holders = holders.flatMap((holder): (MemberSet | undefined)[] => {
      const values = holder?.valuesOf(key);
      if (key === '[]') holder?.raise(Doubt.Mixed);
      // `ng-model="vm.user.name"` creates `vm.user` if it is missing, so each missing key on the
      // path is added.
      else if (!values || (at === rest.length - 1 && !holder?.assigns(key))) holder?.add(key);
      return values ?? [];
    });
  }
}

/**
 * Records each name that a template assigns, as in `ng-model="vm.name"`, as a member of the right scope or
 * controller.
 */
export function applyAssignments(views: TemplateModel[], root: MemberSet): void {
  const all = views.flatMap((view) => view.assignments.map((one) => ({ view, one })));
  let waiting = sortBy(all, ({ one }) => one.path.length > 1);
  for (let level = 0; level <= MAX_LEVELS; level++) {
    waiting = waiting.filter(({ view, one }) => {
      const { child } = one;
      const isAssigned =
        !child || child.holder.assigns(child.key) || child.holder.doubt >= Doubt.Escaped;
      if (isAssigned) apply(view, one, root);
      return !isAssigned;
    });
  }
  for (const scope of views.flatMap((view) => view.dynamicIncludes))
    for (const [, controller] of scope.controllers()) controller.raise(Doubt.Data);
}
