describe('date formats give what Moment gives', () => {
  const TOKENS =
    `M Mo MM MMM MMMM Q Qo D Do DD DDD DDDo DDDD d do dd ddd dddd e E w wo ww W Wo WW Y YY YYYY
    YYYYY YYYYYY y yo yyyy N NNNN gg gggg GG GGGG GGGGG A a H HH h hh k kk m mm s ss S SS SSS SSSS SSSSSS
    SSSSSSSSS z zz Z ZZ X x LT LTS L LL LLL LLLL l ll lll llll Hmm hmmss [at] [YYYY] \\Y \\YYYY \\[ T`.split(
      /\s+/,
    );
  const format = fc.array(
    fc.tuple(fc.constantFrom(...TOKENS), fc.constantFrom(' ', '-', ', ', '.')),
    { minLength: 1, maxLength: 6 },
  );
  const nearNewYear = fc
    .tuple(fc.integer({ min: 1971, max: 2099 }), fc.integer({ min: -7, max: 7 }))
    .map(([year, day]) => Date.UTC(year, 0, day));
  const time = fc.oneof(fc.integer({ min: 0, max: Date.UTC(2100, 0) }), nearNewYear);

  it('for any time and any tokens', () => {
    const property = fc.property(format, time, (pieces, ms) => {
      const model = {
        at: { type: 'date', format: pieces.flat().join(''), range: [new Date(ms), new Date(ms)] },
      };
      return (
        mox.generate({ config: { rows: 1 }, model })[0].at ===
        moment.utc(ms).format(model.at.format)
      );
    });
    expect(() => fc.assert(property, { seed: 11, numRuns: 1500 })).not.toThrow();
  });
});
