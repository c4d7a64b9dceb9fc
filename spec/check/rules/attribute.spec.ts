{
  const define = (app) => app.component('card', { bindings: { heading: '@' } });

  describeRule('attribute', {
    doubts: [
      [
        'an attribute of a layout on a component that is given no binding',
        {
          template: '<badge layout="row"></badge>',
          define: (app) => app.component('badge', { bindings: { count: '<' } }),
        },
      ],
    ],
    refuses: [
      [
        'a misspelt ng- attribute',
        { template: '<a ng-clcik="1" ng-disable="1" ngShow="1"></a>' },
        'ng-clcik',
        'ng-disable',
        'ngshow',
      ],
      [
        'an unknown ng- attribute as a warning',
        { template: '<a ng-visible="1"></a>' },
        'warning ng-visible',
      ],
      [
        'an unknown attribute as a warning',
        { template: '<card heading="a" tone="red"></card>', define },
        'warning tone',
      ],
    ],
    allows: [
      [
        "AngularJS's options",
        {
          template:
            '<input type="checkbox" ng-model="vm.a" ng-true-value="1" ng-trim="false" ng-attr-step="1" ng-if-start="1"><p ng-if-end></p>',
        },
      ],
      [
        'what a library on the element may read',
        {
          template: '<card heading="a" uib-tooltip="a" tooltip-placement="top"></card>',
          define,
          requires: ['ui.bootstrap'],
        },
      ],
    ],
  });
}
