import { isRecord } from '../../core/objects';
import { applyAssignments } from './applyAssignments';
import { assignmentsIn } from './assignments';
import { Doubt, MemberSet } from './MemberSet';
import type { ViewsModel } from './readViews';

/** The app with all that its code and its templates assign. */
export interface WritesModel extends ViewsModel {
  /** The members that the app's code assigns on any object. Each is listed as `key`, and as `owner.key`. */
  assigned: Set<string>;
  /** The members that the code assigns on an unidentified object, which may be any scope or controller. */
  assignedOnUnknown: Set<string>;
  /** The controllers that no template, route or dialog here names. */
  unplacedControllers: MemberSet[];
}

/** A controller or a directive that no template here uses may be in one that the model hasn't read. */
function placeTheRest(app: ViewsModel): MemberSet[] {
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
    scope.parents.push(app.anywhere);
    add(app.names.directive(definition).scope);
  }
  for (const scope of [app.shell, app.anywhere]) scope.members.push(unplaced);
  return controllers;
}

export function readWrites(app: ViewsModel): WritesModel {
  const { names } = app;
  names.noteSharedWrites();
  const unplacedControllers = placeTheRest(app);
  // This comes last, because all writes to known scopes, controllers and services must have been identified
  // first.
  const assignments = app.code.texts.flatMap(({ frame }) =>
    assignmentsIn(frame.source, names.identified),
  );
  const assigned = new Set(
    assignments.flatMap(({ key, owner }) => (owner ? [key, `${owner}.${key}`] : [key])),
  );
  const assignedOnUnknown = new Set(
    assignments.flatMap(({ key, isOnUnknown }) => (isOnUnknown ? key : [])),
  );
  for (const { key, owner } of assignments) if (owner === '$root') names.root.add(key);
  app.anywhere.maybe.push((name) => assigned.has(name));
  applyAssignments(app.views, names.root);
  return { ...app, assigned, assignedOnUnknown, unplacedControllers };
}
