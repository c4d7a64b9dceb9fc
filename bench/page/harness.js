// Boots Jasmine so that its specs can be run again and again. Loaded before angular-mocks, so the
// hooks here run outside all others.

window.jasmine = jasmineRequire.core(jasmineRequire);
Object.assign(window, jasmineRequire.interface(jasmine, jasmine.getEnv()));
jasmine.getEnv().configure({ autoCleanClosures: false, failSpecWithNoExpectations: true });

{
  let failures = [];
  const noteFailures = ({ status, failedExpectations }) => {
    failures.push(...failedExpectations.map(({ message, stack }) => `${message}\n${stack}`));
    if (status === 'failed') failures.push('A spec failed.');
  };
  jasmine
    .getEnv()
    .addReporter({ specDone: noteFailures, suiteDone: noteFailures, jasmineDone: noteFailures });
  addEventListener('error', ({ message }) => failures.push(message));

  let startedAt, inSpecs, inParts, specCount;
  beforeEach(() => void (startedAt = performance.now()));
  afterEach(() => {
    inSpecs += performance.now() - startedAt;
    specCount++;
  });

  /** Makes this part of a spec all that counts. */
  window.timed = (act) => {
    const start = performance.now();
    const result = act();
    inParts += performance.now() - start;
    return result;
  };

  window.timedAsync = async (act) => {
    const start = performance.now();
    await act();
    inParts += performance.now() - start;
  };

  window.specs = (count, body) => {
    for (let at = 0; at < count; at++) it(`spec ${at}`, body);
  };

  /** Runs all specs, and gives the milliseconds for one, with its set-up and clean-up. */
  window.sample = async () => {
    inSpecs = inParts = specCount = 0;
    await jasmine.getEnv().execute();
    if (failures.length > 0) throw new Error(failures.splice(0)[0]);
    return (inParts || inSpecs) / specCount;
  };

  /** The bytes in use after a collection. Only Chromium tells. */
  window.heap = () => {
    if (!window.gc) return undefined;
    gc();
    gc();
    return performance.memory.usedJSHeapSize;
  };

  let emptyHeap, fullHeap;
  window.prepare = (work, scale) => {
    emptyHeap = heap();
    window[work](scale);
  };

  /** A spec calls this where it holds the most. */
  window.atPeak = () => {
    if (fullHeap === 0) fullHeap = heap();
  };

  /** The bytes that the work holds at its peak. */
  window.weigh = async () => {
    fullHeap = 0;
    await sample();
    return fullHeap && fullHeap - emptyHeap;
  };
}
