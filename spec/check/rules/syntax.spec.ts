describeRule('syntax', {
  refuses: [
    [
      'an interpolation in an event',
      { template: '<a ng-click="$eval({{ $id }})"></a>' },
      '$eval({{ $id }})',
    ],
    [
      'one inside a string of an event',
      { template: `<a ng-click="$eval('{{ $id }}')"></a>` },
      "$eval('{{ $id }}')",
    ],
    ['one in ng-if', { template: '<a ng-if="{{ $id }}"></a>' }, '{{ $id }}'],
  ],
  allows: [
    [
      'one that AngularJS fills in first',
      { template: '<a ng-class="{{ $id }}" ng-href="{{ $id }}"></a>' },
    ],
  ],
});
