import { isRecord } from '../../core/objects';
import { applyAssignments } from './applyAssignments';
import { assignmentsIn } from './assignments';
import { Doubt, MemberSet } from './MemberSet';
import type { ViewsModel } from './readViews';

/** The last stage of `AppModel`: every name that the app's code and templates assign. */
export interface WritesModel extends ViewsModel {
  /** Every member that the app's code assigns, on any object. `a.b.c = 1` adds both `c` and `b.c`. */
  assigned: Set<string>;
  /** The members that the code assigns on an unidentified object, which may be any scope or controller. */
  assignedOnUnknown: Set<string>;
  /** The controllers that aren't used by any known template, route or dialog. */
  unplacedControllers: MemberSet[];
}

/**
 * Handles the controllers and directives that no known template uses. They may be used in markup that moxkit
 * hasn't read, so the names on their scopes are made visible to every route, unless the scope is an isolate
 * scope. Returns the members of each such controller.
 */
function addUnplacedUnits(app: ViewsModel): MemberSet[] {
  const unplaced = new MemberSet();
  const controllers: MemberSet[] = [];
  const add = (members: MemberSet): void => {
    for (const key of members.list()) unplaced.add(key);
    if (members.doubt === Doubt.Mixed) unplaced.raise(Doubt.Escaped);
  };
  for (const [name, fn] of app.sandbox.catalogue.controllers) {
    const names = app.code.isOwn(name) ? app.names.controller(fn, name) : undefined;
    if (!names || app.placements.has(names)) continue;
    add(names.scope);
    controllers.push(names.self);
  }
  for (const [definition, scope] of app.directiveScopes) {
    if (isRecord(definition.scope) || scope.parents.length > 0) continue;
    scope.parents.push(app.unknownParent);
    add(app.names.directive(definition).scope);
  }
  for (const scope of [app.routeParent, app.unknownParent]) scope.members.push(unplaced);
  return controllers;
}

export function readWrites(app: ViewsModel): WritesModel {
  const { names } = app;
  names.noteSharedWrites();
  const unplacedControllers = addUnplacedUnits(app);
  // This must come after the steps above. They fill `names.identified` with the assignments that they have
  // traced to a particular scope, controller or service.
  const assignments = app.code.outerFunctions.flatMap(({ frame }) =>
    assignmentsIn(frame.source, names.identified),
  );
  const assigned = new Set(
    assignments.flatMap(({ key, owner }) => (owner ? [key, `${owner}.${key}`] : [key])),
  );
  const assignedOnUnknown = new Set(
    assignments.flatMap(({ key, isOnUnknown }) => (isOnUnknown ? key : [])),
  );
  for (const { key, owner } of assignments) if (owner === '$root') names.root.add(key);
  app.unknownParent.mayHave.push((name) => assigned.has(name));
  applyAssignments(app.views, names.root);
  return { ...app, assigned, assignedOnUnknown, unplacedControllers };
}
