{
  const form = (button) => ({
    template: `<form ng-submit="vm.save()">${button}</form>`,
    controller: class {
      save() {}
    },
  });

  describeRule('submit', {
    refuses: [
      ['a button with no type', form('<button ng-click="vm.save()"></button>'), 'save'],
      ['an input that submits', form('<p><input type="submit" ng-click="vm.save()"></p>'), 'save'],
    ],
    allows: [
      ['a plain button', form('<button type="button" ng-click="vm.save()"></button>')],
      ['other arguments', form('<button ng-click="vm.save(1)"></button>')],
      [
        'a handler that gets the event',
        form('<button ng-click="vm.save(); $event.preventDefault()"></button>'),
      ],
    ],
  });
}
