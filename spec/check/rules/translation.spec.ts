{
  const translated = { requires: ['pascalprecht.translate'], options: { translations: { a: '' } } };

  describeRule('translation', {
    refuses: [
      [
        'a key in the page',
        { ...translated, page: '<body ng-app="APP"><p translate="b"></p>' },
        'b',
      ],
    ],
    allows: [['a key that a table has', { ...translated, template: `{{ 'a' | translate }}` }]],
  });
}
