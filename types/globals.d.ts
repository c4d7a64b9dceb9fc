import type * as kit from '../dist/types/entries/api';

declare global {
  var mox: typeof kit.mox;
  var moxConfig: typeof kit.moxConfig;
  var Facade: typeof kit.Facade;

  var addSelectors: typeof kit.addSelectors;
  var all: typeof kit.all;
  var compileHtml: typeof kit.compileHtml;
  var compileTemplate: typeof kit.compileTemplate;
  var createController: typeof kit.createController;
  var createScope: typeof kit.createScope;
  var defer: typeof kit.defer;
  var getMockData: typeof kit.getMockData;
  var nonResolvingResourceResult: typeof kit.nonResolvingResourceResult;
  var promise: typeof kit.promise;
  var reject: typeof kit.reject;
  var rejectingResourceResult: typeof kit.rejectingResourceResult;
  var requestTest: typeof kit.requestTest;
  var resourcePromise: typeof kit.resourcePromise;
  var resourceResult: typeof kit.resourceResult;
  var restangularPromise: typeof kit.restangularPromise;
  var unresolvedPromise: typeof kit.unresolvedPromise;
  var when: typeof kit.when;
}
