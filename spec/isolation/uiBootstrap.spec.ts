describe('UI Bootstrap', () => {
  const modulesOf = (name) => [
    angular.module(name),
    ...angular.module(name).requires.flatMap(modulesOf),
  ];
  const namesOf = (...recipes) => [
    ...new Set(
      modulesOf('ui.bootstrap')
        .flatMap((module) => module._invokeQueue)
        .filter(([provider, recipe]) => provider === '$provide' && recipes.includes(recipe))
        .map(([, , [name]]) => name),
    ),
  ];
  const services = namesOf('factory', 'service', 'provider');
  const isolate = (name) => mox.module('ui.bootstrap').isolate(name);
  const mount = (name, options?) => (isolate(name).run(), mox.mount(name, options));

  it('has the services that are tried here', () => expect(services.length).toBeGreaterThan(8));

  for (const name of services) {
    it(`${name} can be isolated`, () => {
      isolate(name).run();
      expect(mox.inject(name)).toBeDefined();
      expect(mox.get[name]).toBeUndefined();
    });

    it(`${name} can be mocked, with its real methods`, () => {
      const app = `uses ${name}`;
      angular.module(app, ['ui.bootstrap']).factory('user', [name, (service) => ({ service })]);
      const real = angular.injector(['ng', 'ngMock', 'ui.bootstrap']).get(name);
      const methods = Object.keys(real).filter((key) => typeof real[key] === 'function');
      mox.module(app).isolate('user').run();
      const { service } = mox.inject('user');
      expect(methods.filter((method) => !jasmine.isSpy(service[method]))).toEqual([]);
      expect(jasmine.isSpy(service)).toBe(typeof real === 'function');
    });
  }

  it('$uibModal opens on a mocked stack', () => {
    isolate('$uibModal')
      .setupResults(() => ({ $uibResolve: { resolve: mox.resolves({}) } }))
      .run();
    mox.inject('$uibModal').open({ template: 'Sure?' });
    mox.flush();
    expect(mox.get.$uibModalStack.open).toHaveBeenCalledWith(
      jasmine.anything(),
      jasmine.objectContaining({ content: 'Sure?' }),
    );
  });

  it('an alert closes', () => {
    const view = mount('uibAlert', { transclude: 'Careful' });
    view.click('button.close');
    expect(view).toHaveText(/Careful/);
    expect(view.isolateScope().close).toHaveBeenCalled();
  });

  it('a progress bar follows its value', () => {
    const view = mount('uibProgressbar', { bindings: { value: 30 } });
    view.setBindings({ value: 60 });
    expect(view.query('.progress-bar')[0].style.width).toBe('60%');
    expect(view.query('.progress-bar')).toHaveAttr('aria-valuenow', '60');
  });

  it('a rating writes to its model', () => {
    const view = mount('uibRating', { scope: { model: 1 } });
    view.click('i:nth-of-type(4)');
    expect(view.outerScope.model).toBe(4);
  });

  it('pagination pages', () => {
    mox.keep('uibPaging');
    const view = mount('uibPagination', {
      tag: 'ul',
      bindings: { totalItems: 30 },
      attrs: { ngModel: 'model' },
      scope: { model: 1 },
    });
    view.click('.pagination-next a');
    expect(view.outerScope.model).toBe(2);
  });

  it('a checkbox button toggles', () => {
    const view = mount('uibBtnCheckbox', { tag: 'button' });
    view.click('button');
    expect(view.outerScope.model).toBe(true);
  });

  it('a tab joins a stand-in for its set', () => {
    const uibTabset = jasmine.createSpyObj(['addTab', 'removeTab', 'select'], { tabs: [] });
    expect(mount('uibTab', { bindings: { heading: 'One' }, require: { uibTabset } })).toHaveText(
      'One',
    );
    expect(uibTabset.addTab).toHaveBeenCalled();
  });

  it('a tab set shows kept tabs', () => {
    mox.keep('uibTab');
    const view = mount('uibTabset', {
      transclude: '<uib-tab heading="A">a</uib-tab><uib-tab heading="B">b</uib-tab>',
    });
    view.click('li:nth-child(2) a');
    expect(view.query('.tab-pane.active')).toHaveText('b');
  });

  it('an accordion opens a group', () => {
    const view = mount('uibAccordion', {
      transclude: '<div uib-accordion-group heading="A">a</div>',
    });
    view.click('a');
    expect(view.query('.panel-open')).toExist();
  });

  it('a timepicker steps', () => {
    const view = mount('uibTimepicker', {
      attrs: { ngModel: 'time' },
      scope: { time: new Date(2020, 0, 1, 9, 30) },
    });
    view.click('.uib-increment.hours a');
    expect(view.outerScope.time.getHours()).toBe(10);
  });

  it('a dropdown tells its mocked service', () => {
    const view = mount('uibDropdown', {
      transclude: '<a uib-dropdown-toggle></a><ul uib-dropdown-menu></ul>',
    });
    view.click('a');
    expect(mox.get.uibDropdownService.open).toHaveBeenCalled();
  });

  describe('keeping what each error names, and no more, gets', () => {
    const cases = {
      $uibModalStack: [undefined, () => mox.inject('$uibModalStack').getTop()],
      uibPager: [
        2,
        () => {
          const view = mox.mount('uibPager', {
            bindings: { totalItems: 30 },
            attrs: { ngModel: 'page' },
            scope: { page: 1 },
          });
          view.click('.next a');
          return view.outerScope.page;
        },
      ],
      uibTooltip: [
        'Hint',
        () => {
          const view = mox.mount('uibTooltip', {
            attrs: { uibTooltip: 'Hint', tooltipIsOpen: 'open' },
            scope: { open: true },
          });
          mox.flush();
          return view.next().text().trim();
        },
      ],
      uibTypeahead: [
        'wren',
        () => {
          const attrs = { uibTypeahead: 'w for w in words | filter:$viewValue' };
          const view = mox.mount('uibTypeahead', { attrs, scope: { words: ['wren', 'owl'] } });
          view.type('input', 'wr');
          return view.next().text().trim();
        },
      ],
      uibDatepicker: [
        'February 2020',
        () => {
          const view = mox.mount('uibDatepicker', {
            attrs: { ngModel: 'day' },
            scope: { day: new Date(2020, 1, 3) },
          });
          return view.query('.uib-title').text().trim();
        },
      ],
    };
    const keeps = {
      $uibModalStack: [['$$multiMap', '$$stackedMap']],
      uibPager: [['uibPaging']],
      uibTooltip: [['$uibTooltip'], ['$$stackedMap', '$uibPosition']],
      uibTypeahead: [['$$debounce', 'uibTypeaheadParser'], ['$uibPosition']],
      uibDatepicker: [['uibDateParser']],
    };

    for (const [name, [expected, use]] of Object.entries(cases)) {
      const start = (steps) => {
        for (const names of keeps[name].slice(0, steps)) mox.keep(names);
        isolate(name).run();
      };

      keeps[name].forEach((names, step) => {
        it(`${name} to ask for ${names}`, () => {
          start(step);
          const asked = /keep\((.*)\)/.exec(thrownBy(use))[1];
          expect(asked.replaceAll("'", '').split(', ').sort()).toEqual(names);
        });
      });

      it(`${name} to work`, () => {
        start(Infinity);
        expect(use()).toBe(expected);
      });
    }
  });

  it("its attribute directives work in an isolated component of the app's", () => {
    angular
      .module('tips', ['ui.bootstrap'])
      .component('tip', { template: `<b uib-tooltip="Hint" tooltip-trigger="'click'"></b>` });
    mox.module('tips').isolate('tip').run();
    const view = mox.mount('tip');
    view.click('b');
    mox.flush();
    expect(view.query('.tooltip')).toHaveText('Hint');
  });
});
