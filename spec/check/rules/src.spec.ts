describeRule('src', {
  refuses: [
    [
      'an interpolation',
      { template: '<img src="/a/{{ $id }}.png" srcset="{{ $id }}">' },
      'src',
      'srcset',
    ],
  ],
  allows: [
    [
      'ng-src, and the binding of a component',
      {
        template: '<img ng-src="{{ $id }}"><photo src="{{ $id }}"></photo>',
        define: (app) => app.component('photo', { bindings: { src: '@' } }),
      },
    ],
  ],
});
