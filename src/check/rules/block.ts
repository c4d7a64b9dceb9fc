// This rule warns when a config block, a run block or a directive's factory throws. The check then can't see
// what that code would have registered.
import { dependenciesOf } from '../../app/dependenciesOf';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { messageOf } from '../../core/show';
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { textOf } from '../../app/textOf';
import { withoutDirectiveSuffix } from '../../app/injectorNames';

function failedBlocks(app: AppModel): Fault[] {
  // Unknown dependencies are skipped here, because the rule `injection` reports them.
  const [first, ...others] = app.failures.filter(
    ({ error }) => !messageOf(error).includes('$injector:unpr'),
  );
  if (!first) return [];
  const { phase, module, block, error } = first;
  const more = others.length > 0 ? ` So did ${others.length} more.` : '';
  const message = `A ${phase} block of ${module} threw when the check ran it, so no error depends on what it registers.${more} ${messageOf(error).split('\n')[0]}`;
  return [
    {
      level: 'warning',
      name: module,
      message,
      place: { unit: module, text: textOf(block) || module, offset: 0 },
    },
  ];
}

function failedDirectiveFactories({ sandbox, code }: AppModel): Fault[] {
  // A factory with an unknown dependency is skipped here, because the rule `injection` reports it.
  const [first, ...others] = [...sandbox.catalogue.makers].filter(
    ([name, makers]) =>
      sandbox.catalogue.hasDirective(name) &&
      code.isOwn(name) &&
      sandbox.directives(name).length === 0 &&
      makers.flatMap(dependenciesOf).every((one) => sandbox.has(one)),
  );
  if (!first) return [];
  const [injectable, [maker]] = first;
  const name = withoutDirectiveSuffix(injectable);
  const more = others.length > 0 ? ` So did those of ${others.length} more.` : '';
  const message = `The factory of the directive ${name} threw when the check ran it, so its template is not checked.${more} ${SERVER_VALUES_ADVICE}`;
  return [
    {
      level: 'warning',
      name,
      message,
      place: { unit: name, text: textOf(maker) || name, offset: 0 },
    },
  ];
}

export const checkBlocks = (app: AppModel): Fault[] => [
  ...failedBlocks(app),
  ...failedDirectiveFactories(app),
];
