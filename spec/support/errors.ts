/** The message of what `fn` throws. If it throws nothing, the spec fails. */
function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error.message;
  }
  throw new Error('Expected the function to throw.');
}

/** The message with which Jasmine fails `expect(actual)[matcher](...args)`, or '' if it passes. */
function failureOf(actual, matcher, ...args) {
  const isNegated = matcher.startsWith('not.');
  // An expectation reports to its expector, so one with a stand-in reporter fails no spec.
  const expectation = isNegated ? expect(actual).not : expect(actual);
  let message = '';
  expectation.expector.addExpectationResult = (passed, result) => {
    if (!passed) message = result.message;
  };
  expectation[matcher.replace('not.', '')](...args);
  return message;
}

/** Specs that each fail if one that ran before has left something behind, in whatever order. */
function itRepeatedly(description, body) {
  for (const round of [1, 2, 3]) it(`${description} (${round})`, body);
}
