describe('subject', () => {
  angular
    .module('books', ['ngRoute', 'ui.bootstrap'])
    .factory('Books', ($http) => ({ list: () => $http.get('/books'), count: () => 3 }))
    .factory('Shelf', (Books) => ({ size: () => Books.count() }))
    .filter('loud', () => (text) => `${text}!`)
    .value('twin', { say: () => 'service' })
    .filter('twin', () => () => 'filter')
    .controller('List', function ($scope, $routeParams, Books, author, isOwner, tags) {
      Object.assign(this, { page: $routeParams.page, author, isOwner, tags, shop: $scope.shop });
      this.$onInit = () => Books.list().then((books) => (this.books = books));
      this.$onDestroy = () => Books.count();
    })
    .controller('Confirm', function ($scope, $uibModalInstance, question, choices) {
      this.first = choices.map(String)[0];
      this.text = question.trim();
      this.yes = () => $uibModalInstance.close(true);
    })
    .controller('Lost', function (nobodyGivesThis, norThis) {
      Object.assign(this, { nobodyGivesThis, norThis });
    })
    .controller('Book', function ($routeParams, $route, book) {
      Object.assign(this, { id: $routeParams.id, book, label: $route.current.label });
    })
    .factory('Asker', ($uibModal) => {
      const resolve = { question: () => 'Sure?', choices: () => [1, 2] };
      return { ask: () => $uibModal.open({ controller: 'Confirm as dialog', resolve }) };
    })
    .component('cover', { bindings: { title: '@', book: '<' }, template: '{{ $ctrl.title }}' })
    .factory('Untidy', ($window) => {
      document.body.append(Object.assign(document.createElement('p'), { id: 'litter' }));
      document.body.classList.add('littered');
      $window.localStorage.litter = sessionStorage.litter = 'yes';
      document.cookie = 'litter=yes';
      history.replaceState(null, '', '#litter');
      return {};
    })
    .config(($routeProvider) => {
      const refuse = () => fail('a resolve ran');
      $routeProvider
        .when('/books', {
          controller: 'List',
          controllerAs: 'list',
          template: '',
          resolve: { author: refuse, isOwner: () => true, tags: () => ['a'] },
        })
        .when('/books/:id', {
          controller: 'Book as vm',
          templateUrl: 'book.html',
          label: 'One book',
          resolve: { book: refuse },
        })
        .when('/old/:id', { redirectTo: '/books/:id' });
    })
    .run(($templateCache) => $templateCache.put('book.html', '{{ vm.id }} {{ vm.book.title }}'));

  const subject = (name, options?) => mox.module('books').subject(name, options);

  it('gives a service among mocks', () => {
    mox.setupResults(() => ({ Books: { count: 7 } }));
    expect(subject('Shelf').size()).toBe(7);
  });

  it("gives a filter's function", () => expect(subject('loud')('Hi')).toBe('Hi!'));

  it('gives a controller, with $onInit run and its options in place', () => {
    const author = { name: 'Ada' };
    const list = subject('List', { locals: { author }, params: { page: '2' }, scope: { shop: 1 } });
    expect([list.page, list.author, list.shop, list.books]).toEqual(['2', author, 1, undefined]);
    expect(mox.get.Books.list).toHaveBeenCalledTimes(1);
    expect(mox.get.author).toBe(author);
    expect(mox.get.$scope.list).toBe(list);
    mox.get.$scope.$destroy();
    expect(mox.get.Books.count).toHaveBeenCalled();
  });

  it('gives a view of a controller with a template, under the name that the app uses', () => {
    const view = subject('List', { template: '<b>{{ list.page }}</b>', params: { page: '2' } });
    expect(view.query('b')).toHaveText('2');
    expect(view.ctrl.page).toBe('2');
  });

  it('gives a view of a component, and invents no binding', () => {
    const view = subject('cover', { bindings: { title: 'Emma' }, rootScope: { mode: 'dark' } });
    expect(view).toHaveText('Emma');
    expect(view.ctrl.book).toBeUndefined();
    expect([mox.get.$scope.$ctrl, mox.get.$scope.$root.mode]).toEqual([view.ctrl, 'dark']);
  });

  for (const path of ['/books/7', '/books/7/', '/old/7', '/books/7?tab=2']) {
    it(`gives the page at ${path}, and runs no resolve`, () => {
      const view = subject(path, { locals: { book: { title: 'Emma' } } });
      mox.flush();
      expect(view).toHaveText('7 Emma');
      expect(view.ctrl.label).toBe('One book');
    });
  }

  describe('stands in for a local', () => {
    it('that a route gives, and answers no question with it', () => {
      const list = subject('List');
      expect([list.author, list.isOwner, list.tags]).toEqual([{}, undefined, []]);
    });

    it("that a dialog gives, and for the dialog's own", () => {
      const dialog = subject('Confirm');
      dialog.yes();
      mox.get.$scope.$dismiss();
      expect([dialog.text, dialog.first, mox.get.$scope.dialog]).toEqual(['', undefined, dialog]);
      expect(mox.get.$uibModalInstance.close).toHaveBeenCalledOnceWith(true);
      expect(mox.get.$uibModalInstance.dismiss).toHaveBeenCalled();
    });

    it('that nothing gives: it fails, and names each', () => {
      expect(thrownBy(() => subject('Lost'))).toContain(
        "mox.subject('Lost', { locals: { nobodyGivesThis: …, norThis: … } })",
      );
    });
  });

  it('takes what a config function of the spec registers', () => {
    mox.module(($provide) => void $provide.factory('Late', () => 'late'));
    expect(subject('Late')).toBe('late');
  });

  it('asks for the kind of an ambiguous name', () => {
    expect(thrownBy(() => subject('twin'))).toContain('is a service and a filter');
    expect(subject('twin', { kind: 'filter' })()).toBe('filter');
  });

  it('refuses what it would otherwise ignore', () => {
    const refusal = (name, options?) => thrownBy(() => subject(name, options));
    expect(refusal('Lst')).toContain('Did you mean "List"?');
    expect(refusal('/nowhere')).toContain('/books');
    expect(refusal('List', { local: {} })).toContain('Did you mean "locals"?');
    expect(refusal('List', { locals: { auther: 1 } })).toContain('Did you mean "author"?');
    expect(refusal('List', { kind: 'servce' })).toContain('Did you mean "service"?');
    expect(refusal('List', { kind: 'service' })).toContain('is no service, but a controller');
    expect(refusal('Shelf', { bindings: {} })).toContain('takes no "bindings"');
    expect(refusal('List', { params: 2 })).toContain('an object as "params"');
    expect(thrownBy(() => mox.subject('List'))).toContain('No module is loaded');
  });

  itRepeatedly('leaves the page as it was', () => {
    expect([localStorage.litter, sessionStorage.litter]).toEqual([undefined, undefined]);
    expect(document.cookie + location.hash + document.body.className).not.toContain('litter');
    expect('#litter').not.toExist();
    subject('Untidy');
    expect('#litter').toExist();
  });

  describe('with ui-router', () => {
    const hasComponents = !!window['@uirouter/angularjs'];
    angular
      .module('rooms', ['ui.router'])
      .component('roomCard', { bindings: { room: '<' }, template: '{{ $ctrl.room.name }}' })
      .controller('Guest', function (guest) {
        this.guest = guest;
      })
      .provider('routes', function ($stateProvider) {
        this.$get = () => ({ add: (name, state) => $stateProvider.state(name, state) });
      })
      .config(($stateProvider) => {
        $stateProvider
          .state('hotel', {
            abstract: true,
            resolve: { hotel: () => fail('it ran') },
            params: { floor: '1' },
          })
          .state('hotel.room', {
            data: { title: 'Room' },
            params: { id: null },
            views: {
              main: {
                template: '<p>{{ vm.text }}</p>',
                controllerAs: 'vm',
                controller: function (hotel, $stateParams, $state) {
                  this.text = [
                    hotel.name,
                    $stateParams.floor,
                    $state.params.id,
                    $state.current.data.title,
                  ].join();
                },
              },
              side: { template: (params) => `<i>${params.id}</i>` },
            },
          });
        if (hasComponents)
          $stateProvider.state('card', { component: 'roomCard', resolve: { room: () => ({}) } });
      })
      .run((routes) =>
        routes.add('late', {
          template: 'Late',
          controller: 'Guest',
          resolve: { guest: () => ({}) },
        }),
      );

    beforeEach(() => void mox.module('rooms'));

    it("shows each view of a state, with its parents' resolves and defaults", () => {
      const view = mox.subject('hotel.room', {
        locals: { hotel: { name: 'Ritz' } },
        params: { id: '7' },
      });
      expect([view.query('p').text(), view.query('i').text()]).toEqual(['Ritz,1,7,Room', '7']);
    });

    it('finds a state that a run block defines', () =>
      expect(mox.subject('late')).toHaveText('Late'));

    it('finds a local that such a state gives', () =>
      expect(mox.subject('Guest').guest).toEqual({}));

    it('says when a state has nothing to show', () => {
      expect(thrownBy(() => mox.subject('hotel'))).toContain(
        'has no template, component or controller',
      );
    });

    if (hasComponents) {
      it("binds a state's resolves to its component", () => {
        expect(mox.subject('card', { locals: { room: { name: 'Blue' } } })).toHaveText('Blue');
      });
    }
  });
});
