/* eslint-disable @typescript-eslint/no-this-alias -- Apps write `vm = this`. */
{
  class Base {
    reload() {}
  }

  describeRule('member', {
    refuses: [
      [
        'a call in a prototype method of a controller whose constructor is empty',
        {
          controller: (() => {
            function Cart() {}
            Cart.prototype.save = function () {
              this.reload();
            };
            return Cart;
          })(),
        },
        'reload',
      ],
      [
        "a method that AngularJS's own service lacks",
        {
          controller: function ($location) {
            this.go = () => $location.goTo('/');
          },
        },
        'goTo',
      ],
      [
        'a method that a controller lacks',
        {
          controller: function () {
            const vm = this;
            vm.save = function () {
              vm.reload();
              this.close();
            };
          },
        },
        'reload',
        'close',
      ],
      [
        'a method that a class lacks',
        {
          controller: class {
            save() {
              this.reload();
            }
          },
        },
        'reload',
      ],
    ],
    allows: [
      [
        'a method that a decorator adds',
        {
          controller: function ($location) {
            this.go = () => $location.goTo('/');
          },
          define: (app) =>
            app.decorator('$location', ($delegate) => Object.assign($delegate, { goTo() {} })),
        },
      ],
      [
        'the this of a callback',
        {
          controller: function ($element) {
            $element.on('click', function () {
              this.blur();
            });
          },
        },
      ],
      [
        'a binding, and what is asked for first',
        {
          define: (app) =>
            app.component('a', {
              bindings: { onSave: '&' },
              controller: class {
                save() {
                  this.onSave();
                  if (this.undo) this.undo();
                }
              },
            }),
        },
      ],
      [
        'a method of a base class',
        {
          controller: class extends Base {
            save() {
              this.reload();
            }
          },
        },
      ],
    ],
  });
}
