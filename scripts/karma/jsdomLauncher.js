// jsdom in a process of its own. karma-jsdom-launcher runs it inside Karma's, where a synchronous
// request such as getMockData's waits for a server that can't answer until the request is done.

function JsdomBrowser(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'jsdom';
  this._getCommand = () => process.execPath;
  this._getOptions = (url) => [__filename, url];
}
JsdomBrowser.$inject = ['baseBrowserDecorator'];

if (require.main === module) {
  const options = { resources: 'usable', runScripts: 'dangerously', pretendToBeVisual: true };
  const page = require('jsdom').JSDOM.fromURL(process.argv[2], options);
  // As a browser does, tell the specs' frame.
  process.on('unhandledRejection', async (reason, promise) => {
    const frame = (await page).window.frames[0];
    frame.dispatchEvent(Object.assign(new frame.Event('unhandledrejection'), { reason, promise }));
  });
}

module.exports = { 'launcher:jsdom': ['type', JsdomBrowser] };
