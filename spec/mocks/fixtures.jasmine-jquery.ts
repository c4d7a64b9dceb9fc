describe('with jasmine-jquery', () => {
  beforeEach(() => {
    jasmine.getJSONFixtures().fixturesPath = jasmine.getFixtures().fixturesPath =
      'base/spec/fixtures';
    mox.run();
  });
  afterEach(() => void (mox.testTemplatePath = undefined));

  it('getMockData reads through its fixtures, and copies', () => {
    getMockData('clean.json').tags.push(3);
    expect(getMockData('clean.json').tags).toEqual([1, 2]);
    expect(Object.keys(jasmine.getJSONFixtures().fixturesCache_)).toContain('clean.json');
  });

  it("getMockData still reads what it can't, and names a missing file", () => {
    expect(getMockData('utf16le-bare.json').tags).toEqual([1, 2]);
    expect(() => getMockData('missing.json')).toThrowError(/fixtures\/missing.json.*404/);
  });

  it('the test template comes from its fixtures', () => {
    mox.testTemplatePath = 'page.html';
    expect(compileHtml('<p></p>').closest('main')).toExist();
  });

  it('its own element matchers stay', () => {
    // moxkit's would refuse a missing element.
    expect($('.missing')).not.toHaveAttr('id');
    expect(promise(1)).toResolveWith(1);
  });
});
