import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';

// The model is no part of the API, so it gets a bundle of its own.
const contents = ['Scope', 'MemberSet', 'expressions', 'parseTemplate']
  .map((file) => `export * from './src/check/model/${file}';`)
  .join('\n');
const outfile = `${process.cwd()}/.tmp/checkModel.cjs`;
buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'cjs', outfile });
const model = createRequire(import.meta.url)(outfile);
const { Doubt, MemberSet, Scope, parseExpression } = model;

describe('a scope', () => {
  const [outer, inner] = ['Outer', 'Inner'].map((name) => new MemberSet(name, 'controller'));
  const having = (controller, parents) =>
    new Scope([new MemberSet().add('vm', controller)], parents);

  it("hides its parent's name", () => {
    assert.deepEqual(having(inner, [having(outer)]).valuesOf('vm'), [inner]);
  });

  it('has the values of each place that its template is used in', () => {
    assert.deepEqual(new Scope([], [having(inner), having(outer)]).valuesOf('vm'), [inner, outer]);
  });

  it('is unsure of a name only if the search passes an unknown scope', () => {
    const scope = having(inner, [new Scope([], [], false)]);
    assert.deepEqual([scope.lookUp('vm').isKnown, scope.lookUp('user').isKnown], [true, false]);
  });

  it('ends its search in a template that includes itself', () => {
    const scope = new Scope([]);
    scope.parents.push(scope);
    assert.equal(scope.valuesOf('node'), undefined);
  });
});

it('a set of members has the names and the doubt of its parts', () => {
  const members = new MemberSet().add('own');
  members.parts.add(new MemberSet().add('mixedIn').raise(Doubt.Escaped));
  assert.deepEqual([members.list(), members.doubt], [['own', 'mixedIn'], Doubt.Escaped]);
});

it("an expression's path marks a computed member", () => {
  assert.deepEqual(model.namesOf(parseExpression("a.b['c'][d].e")), ['a', 'b', 'c', '[]', 'e']);
});

it('an expression that is cut short has no tree', () => {
  assert.equal(parseExpression('save('), undefined);
});

it("a template's attributes have AngularJS's names and their own offsets", () => {
  const text = '<p data-ng-if="a" x="1" x="2"></p>';
  const { nodes, duplicates } = model.parseTemplate(text, { unit: 'card', text, offset: 0 });
  assert.equal(model.attributeOf(nodes[0], 'ngIf').valuePlace.offset, text.indexOf('a"'));
  assert.deepEqual(
    duplicates.map(({ place }) => place.offset),
    [text.lastIndexOf('x=')],
  );
});
