describe('addSelectors', () => {
  let view;
  beforeEach(() => {
    mox.run();
    const html = `<div><h1 id="7up" title='say "hi"'>Title</h1>
      <ul><li ng-repeat="n in list" class="n-{{ n }}"><b>{{ n }}</b><i><u>under {{ n }}</u></i></li></ul></div>`;
    view = addSelectors(compileHtml(html, createScope({ list: [1, 2] })), {
      heading: 'h1',
      both: { selector: '> h1, ul > li:not(.a, .b)' },
      outer: 'div h1',
      byClass: '.{0}-{1}',
      byId: '#{0}',
      byTitle: '[title="{0}"]',
      nth: 'li:nth-child({0})',
      rows: {
        repeater: 'li',
        sub: { bold: 'b' },
        children: ['lead', { name: 'two', children: ['under'] }],
      },
      group: { sub: { list: { selector: 'ul', sub: { items: 'li' } } } },
    });
  });

  it('looks descendants up when called', function () {
    expect(view.heading()).toHaveText('Title');
    expect(view.both()).toHaveLength(3);
    expect(view.outer()).toHaveLength(0);
    this.$scope.$apply('list = []');
    expect(view.both()).toHaveLength(1);
  });

  it('fills placeholders, and keeps their values text', () => {
    expect(view.byClass('n', 2)).toHaveText('2under 2');
    expect(view.nth(1)).toHaveText('1under 1');
    expect(view.byId('7up')).toExist();
    expect(view.byTitle('say "hi"')).toExist();
    expect(view.byTitle('x"], [id="7up')).not.toExist();
    expect(view.byClass('x, h1, .y', 1)).not.toExist();
    expect(thrownBy(() => view.byClass('n'))).toContain('needs an argument for {1}');
  });

  it('gives all of a repeater bare, or one with its sub and children', () => {
    expect(view.rows()).toHaveLength(2);
    expect(view.rows().bold).toBeUndefined();
    expect(view.rows(0).bold()).toHaveText('1');
    expect(view.rows(1).lead()).toHaveText('2');
    expect(view.rows(1).two().under()).toHaveText('under 2');
    expect(view.rows(5).two().under()).toHaveLength(0);
  });

  it('groups, to any depth, without adding to the parent', () => {
    expect(view.group().list().items()).toHaveLength(2);
    expect(view.list).toBeUndefined();
  });

  it('keeps the first meaning of a key', () => {
    expect(addSelectors(view, { heading: 'ul' }).heading()).toHaveText('Title');
  });

  it('refuses a key that the element has, and then adds none', () => {
    expect(thrownBy(() => addSelectors(view, { fresh: 'b', val: 'b' }))).toContain(
      'already has "val"',
    );
    expect(view.fresh).toBeUndefined();
  });

  it('names a misspelt option and a broken selector', () => {
    expect(thrownBy(() => addSelectors(view, { a: { repeter: 'li' } }))).toContain('"repeater"?');
    expect(thrownBy(() => addSelectors(view, { bad: 'li:nope' }).bad())).toContain(
      '"li:nope" is not a valid',
    );
  });
});
