describe("checkApp's caret", () => {
  /** Returns what runs the check, and gives the failure's line number, and the text from its caret on. */
  function caretIn(html) {
    const name = defineApp(
      (app) =>
        app.component('caret', {
          templateUrl: 'a.html',
          controllerAs: 'vm',
          controller: function () {
            this.line = {};
          },
        }),
      [],
      { 'a.html': html },
    );
    const bodies = {};
    declaredBy(() => mox.checkApp(name), bodies);
    return () => {
      let message;
      try {
        bodies['have no faults']();
      } catch (error) {
        ({ message } = error);
      }
      const [, line, excerpt, indent] = /a\.html:(\d+).*\n(.*)\n( *)~/.exec(message);
      return `${line} ${excerpt.slice(indent.length)}`;
    };
  }

  for (const [html, expected] of [
    ['{{ vm.line.total + vm.total }}', '1 total }}'],
    [`<p total="total" title="{{ 'total' + vm.line.total + total }}">`, '1 total }}">'],
    ['<p ng-class="{ total: total }">', '1 total }">'],
    ['{{ vm.line.nice || vm.line | nice }}', '1 nice }}'],
    ['<p>\r<b>\r{{ lost }}', '3 lost }}'],
    ['<textarea/><textarea/>{{ lost }}<textarea/>', '1 lost }}<textarea/>'],
    [
      `<script type="text/ng-template" id="in">\n\n{{ lost }}</script><p ng-include="'in'">`,
      `3 lost }}</script><p ng-include="'in'">`,
    ],
  ]) {
    const caret = caretIn(html);
    it(`is under the name in ${JSON.stringify(html)}`, () => expect(caret()).toBe(expected));
  }
});
