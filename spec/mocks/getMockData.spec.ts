describe('getMockData', () => {
  const clean = { name: 'Zoë 日本 😀', tags: [1, 2] };
  beforeEach(() => void (mox.mockDataPath = 'spec/fixtures'));
  afterEach(() => void (mox.mockDataPath = undefined));

  const forms = [
    'clean',
    'bom',
    'crlf',
    'utf16le',
    'utf16be',
    'utf16le-bare',
    'utf16be-bare',
    'two words',
  ];
  for (const form of forms) {
    it(`reads ${form}.json`, () => expect(getMockData(`${form}.json`)).toEqual(clean));
  }

  it("reads what has come through Karma's cache whole", () => {
    expect(getMockData('cached/bom.json')).toEqual(clean);
    expect(getMockData('cached/ascii-le.json')).toEqual({ a: 'plain' });
    expect(getMockData('cached/ascii-be.json')).toEqual({ a: 'plain' });
  });

  it('gives a fresh copy each time', () => {
    getMockData('clean.json').tags.push(3);
    expect(getMockData('clean.json')).toEqual(clean);
  });

  it('takes a path as Karma serves it, too', () => {
    for (mox.mockDataPath of ['/base/spec/fixtures/', 'base/spec/fixtures', './spec/fixtures']) {
      expect(getMockData('clean.json')).toEqual(clean);
    }
  });

  const faults = {
    'missing.json':
      /can't read http.*\/base\/spec\/fixtures\/missing.json: the server answered 404/,
    'broken.json': /http.*broken.json is not valid JSON: \w/,
    'cached/utf16le.json': /line 2 is not UTF-8, and Karma has damaged it.*nocache: true/,
    'cached/latin1.json': /line 2 is not UTF-8/,
    'empty.json': /the file is empty/,
    'latin1.json': /line 2 is not UTF-8 or UTF-16/,
  };
  for (const [file, message] of Object.entries(faults)) {
    it(`names the URL and the cause for ${file}`, () => {
      expect(thrownBy(() => getMockData(file))).toMatch(message);
    });
  }
});
