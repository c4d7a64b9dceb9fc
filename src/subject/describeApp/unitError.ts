import attempt from 'lodash-es/attempt';
import escapeRegExp from 'lodash-es/escapeRegExp';
import isError from 'lodash-es/isError';
import once from 'lodash-es/once';
import { locate } from '../../check/scripts';
import { ScriptSearch } from '../../check/ScriptSearch';
import { atCallSite } from '../../core/callSite';
import { isPlainObject } from '../../core/objects';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { messageOf, quoted } from '../../core/show';
import type { Cause } from '../../diagnosis/BuildLog';
import { originalError } from '../../diagnosis/explainFailure';
import { misuseIn } from '../../diagnosis/failingParts';
import { givenEntry } from '../../diagnosis/pasteLine';
import { CALL } from './buildOnce';
import type { Filler } from './placeholders';
import type { ListedUnit } from './units';
import type { Failure } from './UnitTrial';
import { textOf } from '../../app/textOf';
import { UNIQUE_TEXT_LENGTH } from '../../app/scripts/moduleFiles';

/** The lines that AngularJS and ngMock append to a message, which add no information. */
const NOISE = /^(No more request expected|https?:\/\/errors\.angularjs\.org\S*|\s*)$/;

const MAY_BE_THE_SERVERS = /Unknown provider|is not defined|Can't find variable|is not available!/;

const search = once(() => new ScriptSearch());

function placeOf({ name, definition }: ListedUnit): string[] {
  const code = textOf(isPlainObject(definition) ? definition.controller : definition);
  for (const text of code.length > UNIQUE_TEXT_LENGTH ? [code, name] : [name]) {
    const place = attempt(() => locate({ text, offset: 0, unit: name }, search()));
    if (!isError(place) && place.builtFile) return [`Defined in ${place.file}:${place.line}`];
  }
  return [];
}

/**
 * Returns the lines of the error message, with the cause first. moxkit's advice is removed, because it
 * assumes a hand-written spec that calls `subject`.
 */
function linesOf({ error, diagnosis, template }: Failure): string[] {
  if (template) return [`${CALL}: ${template.replace(/\n.*|, use mockTemplates,/gs, '')}`];
  return (diagnosis?.advice ?? [])
    .reduce(
      (message, { text }) =>
        message.replace(new RegExp(`([^.\\n]*:\\n)?${escapeRegExp(text)}`), ''),
      messageOf(error),
    )
    .split('\n')
    .filter((line) => !NOISE.test(line));
}

/** What is known about how to fix a failure. */
export interface Remedy {
  /** The missing inputs for which placeholder values were tried. */
  inputs: Cause[];
  /** The placeholder value that made the build succeed. It is left out if a mock's result had to be made up. */
  filler?: Filler;
}

/**
 * Creates the error for a failed `describeApp` spec. Its message gives the cause, then the source location,
 * then the code to paste as a fix.
 */
export function unitError(unit: ListedUnit, failure: Failure, remedy: Remedy): Error {
  const { error, diagnosis, faults, template } = failure;
  const { filler } = remedy;
  // If no placeholder made the build succeed, the message doesn't advise `keep` for a service, because a build
  // with the real service has already failed.
  const isKeptService = ({ kind, path: [name = ''] }: Cause): boolean =>
    kind === 'shallow' && !!diagnosis?.sandbox.catalogue.services.has(name);
  const inputs = remedy.inputs.filter((one) => filler || !isKeptService(one));
  const [cause = '', ...details] = linesOf(failure);
  const isOfServer = MAY_BE_THE_SERVERS.test(cause) || details.includes(SERVER_VALUES_ADVICE);
  const isFault = faults.length > 0 || template !== undefined || isOfServer;
  const isOnPlaceholders = !filler && !isFault && inputs.length > 0;
  const advised = diagnosis?.advice.flatMap(({ causes }) => causes) ?? [];
  const needed = filler
    ? inputs
    : faults.length > 0 || template
      ? []
      : isOfServer
        ? advised
        : [...inputs, ...advised];
  const lead = filler
    ? 'It builds with this entry in the options of describeApp:'
    : 'If it only lacks a value, fill in each … of this entry in the options of describeApp:';
  const lines = [
    isOnPlaceholders
      ? `${CALL}: ${unit.name} fails with placeholders for its inputs. ${cause.replace(/^mox\.\w+: /, '')}`
      : cause,
    ...(faults.length > 0 ? faults : details.filter((line) => line !== SERVER_VALUES_ADVICE)),
    ...(isOfServer && !/FilterProvider/.test(cause) ? [SERVER_VALUES_ADVICE] : []),
    ...placeOf(unit),
    ...(needed.length > 0 ? [lead, givenEntry(unit.name, needed, diagnosis?.kind, filler)] : []),
    ...(filler ? [] : ['To leave it out:', `  skip: [${quoted(unit.name)}]`]),
  ];
  return atCallSite(new Error(lines.join('\n')), error);
}

/** A text that identifies a failure in the baseline. It has no browser-specific wording, and no port, id or time. */
export function identityOf(failure: Failure): string {
  const error = originalError(failure.error);
  const message = (failure.template ?? messageOf(error)).split('\n')[0] ?? '';
  const type = isError(error) && !failure.template ? error.name : 'Error';
  if (type === 'TypeError') {
    const { verb, word } = misuseIn(message) ?? {};
    return verb ? `TypeError: can't ${verb} ${word ?? 'a value'}` : type;
  }
  const global = /(\S+) is not defined|find variable: (\S+)/.exec(message);
  if (type === 'ReferenceError' && global) return `${global[1] ?? global[2]} is not defined`;
  if (type !== 'Error') return type;
  return message
    .replace(/^(mox\.\w+: )?(the template )?/, '')
    .replace(/(is not in \$templateCache|does not exist)\b.*/, 'is missing')
    .replace(/https?:\/\/[^\s/]+|\d{4,}/g, '…')
    .slice(0, 200);
}
