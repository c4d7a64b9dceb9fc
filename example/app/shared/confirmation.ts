/** Asks a question in a dialog. */
class Confirmation {
  static $inject = ['$compile', '$rootScope', '$document', '$q'];

  constructor(
    private $compile: angular.ICompileService,
    private $rootScope: angular.IRootScopeService,
    private $document: angular.IDocumentService,
    private $q: angular.IQService,
  ) {}

  ask(question: string): angular.IPromise<boolean> {
    return this.$q<boolean>((resolve) => {
      const scope = this.$rootScope.$new();
      const dialog = this.$compile(`<div role="dialog" aria-label="Confirm"><p>{{ question }}</p>
        <button ng-click="answer(true)">Yes</button> <button ng-click="answer(false)">No</button></div>`)(
        scope,
      );
      const answer = (isYes: boolean): void => {
        dialog.remove();
        scope.$destroy();
        resolve(isYes);
      };
      Object.assign(scope, { question, answer });
      this.$document.find('body').append(dialog);
    });
  }
}

angular.module('clinic').service('Confirmation', Confirmation);
