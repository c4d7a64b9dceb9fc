import type { Node, NodeOf } from '../../app/source/syntax';
import { getOrCreate, memoizeWeakly } from '../../core/objects';
import type { UnitCode } from './AppCode';

/** Finds the variables that a function uses but doesn't declare. Maps each name to its uses, in source order. */
export const freeVariablesOf = memoizeWeakly(
  ({ frame: { source } }: UnitCode): Map<string, NodeOf<'Identifier'>[]> => {
    const free = new Map<string, NodeOf<'Identifier'>[]>();
    const isLabel = (node: Node): boolean =>
      /^(Labeled|Break|Continue)Statement$|^MetaProperty$/.test(node.parent?.type ?? '');
    for (const node of source.nodes)
      if (node.type === 'Identifier' && source.isOutside(node) && !free.has(node.name))
        getOrCreate(free, node.name, () =>
          (source.mentionsOf(source.pathOf(node)) as NodeOf<'Identifier'>[])
            .filter((one) => !isLabel(one))
            .sort((a, b) => a.start - b.start),
        );
    return free;
  },
);
