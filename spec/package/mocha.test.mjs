import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertVerdicts } from '../node/support/assertVerdicts.mjs';
import { asInCheckout, assertPassed, documented, Project, TARBALL } from './support/Project.mjs';

const WITH_SINON = `
const { expect } = chai;
angular.module('zoo', ['ngResource'])
  .factory('Cage', ($resource) => $resource('/cages'))
  .factory('Animal', () => class { feed() {} })
  .factory('Keeper', (Cage, Animal) => ({ Cage, Cat: class extends Animal { purr() { return 1; } } }));

describe('a test', () => {
  it('has stubs for mocks', () => {
    const { Cage, Cat } = mox.module('zoo').setupResults(() => ({ Cage: { get: mox.resolves({ id: 1 }) } })).subject('Keeper');
    expect(Cage.get({ id: 1 }).$promise).to.resolveWith({ id: sinon.match.number });
    expect([new Cage({ id: 2 }).id, Cage.query().length, new Cat().purr()]).to.deep.equal([2, 0, 1]);
    Cage.query.returns('set');
    expect(Cage.query()).to.equal('set');
    sinon.assert.calledWith(Cage.get, { id: 1 });
  });
  it('can call through', () => {
    mox.mockServices('$interpolate').run();
    mox.get.$interpolate.startSymbol.callThrough();
    expect(mox.get.$interpolate.startSymbol()).to.equal('{{');
  });
  it('fails with an expected request was never made', () => {
    mox.run();
    mox.inject('$httpBackend').expectPOST('/save').respond(200);
    mox.flush();
  });
  it('fails with Is an \`await\` missing?', () => { mox.run(); mox.settle(); });
  it('fails with to be visible', () => { mox.run(); expect(compileHtml('<p hidden></p>')).to.be.visible; });
  it('fails with expected a promise', () => { mox.run(); expect(7).not.toResolve(); });
  describe('with an afterEach', () => {
    afterEach(() => { mox.inject('$http').get('/late'); mox.flush(); });
    it('has its expectation met there', () => { mox.run(); mox.inject('$httpBackend').expectGET('/late').respond(200); mox.flush(); });
  });
});
mox.describeApp('zoo');`;

const WITH_NEITHER = `
describe('a test with no Sinon', () => {
  for (const round of [1, 2]) {
    it('has a fresh backend and no random errors ' + round, async () => {
      mox.module('hackstack').backend(() => Facade.resource({ name: 'car', url: '/cars' })).run();
      const { data } = await mox.settle(mox.inject('$http').post('/cars', {}));
      const birds = mox.inject('hackstack').mock([]);
      await mox.settle(all(Array.from({ length: 30 }, birds.getAll)));
      if (data.id !== 1) throw new Error('A car is left over.');
    });
  }
  it('fails with those come from Sinon', () => { mox.module('shop').mockServices('CartService').run(); mox.get.CartService.load(); });
});`;

describe('Karma with Mocha', () => {
  const packages = [
    TARBALL,
    ...asInCheckout('karma', 'angular-resource'),
    'karma-mocha@2',
    'mocha@11',
    'chai@4',
    'sinon@21',
  ];
  const project = new Project('mocha', packages, {
    ...documented(),
    'with.js': WITH_SINON,
    'without.js': WITH_NEITHER,
  });
  const run = (settings) => project.karma(settings, 'karma.mocha.conf.js');

  it("runs the docs' test", () => assertPassed(run(), 1));

  it('has stubs and assertions, and fails the right tests', () => {
    const libraries = [
      'angular/angular.js',
      'angular-resource/angular-resource.js',
      'sinon/pkg/sinon.js',
      'chai/chai.js',
    ];
    const { specs, output } = run({
      files: [...libraries.map((file) => `node_modules/${file}`), 'with.js'],
    });
    assert.equal(specs.length, 10, output);
    assertVerdicts(specs);
  });

  it('needs neither Sinon nor Chai for the backend', () => {
    const { specs, output } = run({ files: ['app/*.js', 'without.js'] });
    assert.equal(specs.length, 3, output);
    assertVerdicts(specs);
  });

  it('and with a runner that moxkit does not know, it says so and breaks nothing', () => {
    project.write({
      'own.js': `__karma__.start = () => { __karma__.info({ total: 1 }); __karma__.result({ description: 'runs', suite: [], success: !window.mox, log: [] }); __karma__.complete({}); };`,
    });
    const result = run({ frameworks: ['moxkit'], files: ['own.js'] });
    assertPassed(result, 1);
    assert.match(result.output, /moxkit: neither Jasmine nor Mocha is loaded/);
  });
});
