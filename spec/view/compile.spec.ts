describe('scopes and compiling', () => {
  angular
    .module('compiling', [])
    .controller('Greeter', function ($scope, greeting) {
      $scope.text = greeting;
    })
    .run(($templateCache) => $templateCache.put('list.html', '<i>{{ a }}</i><i>2</i>'));
  beforeEach(mox.module('compiling').run());

  it('createScope makes a child of $rootScope', function () {
    const scope = createScope({ a: 1 });
    expect([scope.a, scope.$parent, this.$scope]).toEqual([1, mox.inject('$rootScope'), scope]);
  });

  it('createController takes the last scope, locals and bindings', () => {
    createScope();
    const scope = createScope();
    const controller = createController('Greeter', undefined, { greeting: 'hi' }, { bound: 1 });
    expect([scope.text, controller.bound]).toEqual(['hi', 1]);
  });

  it('createController suggests the nearest name', () => {
    expect(thrownBy(() => createController('Greater as vm'))).toContain('Did you mean "Greeter"?');
  });

  it('compileHtml attaches, digests, and replaces the element before', function () {
    const first = compileHtml('<p>{{ 1 }}</p>');
    expect([first.text(), document.body.contains(first[0])]).toEqual(['1', true]);
    const second = compileHtml('<p></p>');
    expect(document.body.contains(first[0])).toBe(false);
    expect(this.element).toBe(second);
  });

  it('compileHtml can leave the element off the page, and takes bare text', () => {
    const element = compileHtml('{{ a }}', createScope({ a: 'text' }), false);
    expect([element.text(), document.body.contains(element[0])]).toEqual(['text', false]);
  });

  itRepeatedly('leaves nothing on the page', () => {
    expect('.left').not.toExist();
    compileHtml('<p class="left" ng-repeat="n in [1, 2]"></p>');
    expect(document.querySelectorAll('.left')).toHaveLength(2);
  });

  it('compileTemplate wraps a cached template in a div', () => {
    const element = compileTemplate('list.html', createScope({ a: 1 }));
    expect([element[0].tagName, element.text()]).toEqual(['DIV', '12']);
  });

  it('compileTemplate suggests the nearest path', () => {
    expect(thrownBy(() => compileTemplate('lists.html'))).toContain('Did you mean "list.html"?');
  });

  describe('in a test template', () => {
    beforeEach(() => void (mox.testTemplatePath = 'spec/fixtures/page.html'));
    afterEach(() => {
      mox.testTemplatePath = undefined;
      mox.testTemplateAppendSelector = '#mox-container';
    });

    it('goes into #mox-container, or where the selector says', () => {
      compileHtml('<p></p>');
      expect('main > #mox-container > p').toExist();
      mox.testTemplateAppendSelector = '.side';
      compileHtml('<p></p>');
      expect('main > .side > p').toExist();
      expect(document.querySelectorAll('main')).toHaveLength(1);
    });

    it('says when the selector matches nothing', () => {
      mox.testTemplateAppendSelector = '.gone';
      expect(thrownBy(() => compileHtml('<p></p>'))).toContain('has no element ".gone"');
    });
  });
});
