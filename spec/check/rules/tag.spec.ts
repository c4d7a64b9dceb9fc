describeRule('tag', {
  doubts: [['an empty tag with a namespace', { template: '<o:p></o:p>' }]],
  refuses: [
    [
      'one that takes data',
      { template: '<order-row order="vm.$id">text</order-row>' },
      'order-row',
    ],
    [
      'one of a library that is not loaded',
      { template: '<uib-alert class="a">text</uib-alert>' },
      'uib-alert',
    ],
    [
      'one that may be for a style sheet as a warning',
      { template: '<page-title class="big">text</page-title>' },
      'warning page-title',
    ],
  ],
  allows: [
    [
      "one with a loaded library's prefix",
      { template: '<uib-spacer></uib-spacer>', requires: ['ui.bootstrap'] },
    ],
  ],
});
