describeRule('model', {
  refuses: [
    ['a filter', { template: '<input ng-model="$id | number">' }, '$id | number'],
    ['a call', { template: '<input ng-model="$eval()">' }, '$eval()'],
  ],
  allows: [
    ['a name and a member', { template: '<input ng-model="a"><input ng-model="a.b[a.c]">' }],
    [
      'a call under getterSetter',
      { template: '<p ng-model-options="{ getterSetter: true }"><input ng-model="$eval()"></p>' },
    ],
  ],
});
