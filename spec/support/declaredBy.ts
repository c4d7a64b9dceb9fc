/** The titles of the specs that a call would declare, or its error. Their bodies go into `bodies`. */
function declaredBy(declare, bodies = {}) {
  const real = { describe: window.describe, it: window.it };
  Object.assign(window, {
    describe: (_title, body) => body(),
    it: (title, body) => (bodies[title] = body),
  });
  try {
    declare();
  } catch (error) {
    return error.message;
  } finally {
    Object.assign(window, real);
  }
  return Object.keys(bodies);
}
