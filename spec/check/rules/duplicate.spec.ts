describeRule('duplicate', {
  refuses: [
    ['an attribute with two values', { template: '<p class="a" id="b" CLASS="c"></p>' }, 'CLASS'],
    [
      'one with the same value as a warning',
      { template: '<p class="a" class="a"></p>' },
      'warning class',
    ],
  ],
  allows: [
    ['one name on two elements', { template: '<p class="a"><b class="b" data-class="c"></b></p>' }],
  ],
});
