// A config block or a run block that threw when the check ran it. What it would have registered is unknown.
import { textOf } from '../../app/source/Source';
import { messageOf } from '../../core/show';
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';

export function checkBlocks(app: AppModel): Fault[] {
  // The rule `injection` reports an unknown dependency.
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
