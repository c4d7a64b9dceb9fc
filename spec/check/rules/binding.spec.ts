{
  const template = '<picker on-pick="$eval(day)"></picker>';
  const picker = (controller, template) => (app) =>
    app.component('picker', {
      bindings: { day: '<', label: '@', onPick: '&' },
      controller,
      template,
    });

  describeRule('binding', {
    refuses: [
      [
        'an interpolation in a one-way binding',
        { template: '<picker day="{{ $id }}"></picker>', define: picker(function () {}) },
        'day',
      ],
      [
        'an argument that the code never gives',
        {
          template,
          define: picker(function () {
            this.pick = () => this.onPick({ date: 1 });
          }),
        },
        'day',
      ],
      [
        'an argument that is given without its name',
        {
          template,
          define: picker(function () {
            this.pick = (day) => this.onPick(day);
          }),
        },
        'day',
      ],
      [
        'an argument that the template never gives',
        { template, define: picker(function () {}, '<a ng-click="$ctrl.onPick()"></a>') },
        'day',
      ],
    ],
    allows: [
      [
        'an interpolation in a text binding',
        { template: '<picker label="{{ $id }}"></picker>', define: picker(function () {}) },
      ],
      [
        'an argument that one call gives',
        {
          template,
          define: picker(function () {
            this.clear = () => this.onPick();
          }, '<a ng-click="$ctrl.onPick({ day: 1 })"></a>'),
        },
      ],
      [
        'locals that are built elsewhere',
        {
          template,
          define: picker(function () {
            this.pick = (locals) => this.onPick(locals);
          }),
        },
      ],
      [
        'a callback that is handed on',
        {
          template,
          define: picker(function ($timeout) {
            this.clear = () => this.onPick();
            this.later = () => $timeout(this.onPick);
          }),
        },
      ],
      [
        'a name of the scope',
        {
          template: `<p ng-init="day = 1">${template}</p>`,
          define: picker(function () {
            this.clear = () => this.onPick();
          }),
        },
      ],
    ],
  });
}
