import attempt from 'lodash-es/attempt';
import type { Injector } from '../../core/types';
import { state } from '../../runner/specState';

const NG_APP = /^((x|data)-)?ng[-:_]app$/;
const NG_STRICT_DI = /^((x|data)-)?ng[-:_]strict-di$/;

const hasAttribute = (element: Element, name: RegExp): boolean =>
  element.getAttributeNames().some((one) => name.test(one));

function copyAttributes(from: Element, to: Element): void {
  // Errors are ignored, because server-side template syntax such as `<%= x %>` can produce an attribute name
  // that `setAttribute` rejects.
  for (const { name, value } of from.attributes) attempt(() => to.setAttribute(name, value));
}

/**
 * Renders the app's `index.html` inside the test runner's page. Its `<html>` and `<body>` are each replaced
 * by a `div`.
 */
export class Shell {
  readonly html = document.createElement('div');
  readonly body = this.html.appendChild(document.createElement('div'));
  /** The element that AngularJS starts on. */
  root: Element = this.html;
  baseHref?: string;
  isStrictDi = false;
  isFilled = false;
  private title?: Element;

  /** Renders the page's HTML. Its scripts are left out, because the runner has already loaded them. */
  fill(markup: string): void {
    // Text before the doctype is skipped, such as the directives at the top of a JSP file.
    const start = markup.search(/<!doctype|<html[\s>]/i);
    const { head, body, documentElement } = new DOMParser().parseFromString(
      markup.slice(Math.max(0, start)),
      'text/html',
    );
    this.baseHref = documentElement.querySelector('base[href]')?.getAttribute('href') ?? undefined;
    this.title = [...documentElement.querySelectorAll('title')].find(
      (one) => one instanceof HTMLElement,
    );
    // Named `meta` tags are kept, because the app may read a token from one. Tags that would affect the test
    // runner's page, such as a refresh or a referrer policy, are dropped.
    const metas = [...head.querySelectorAll('meta[name]:not([name=referrer], [http-equiv])')];
    const isCached = 'script[type="text/ng-template"]';
    for (const one of [
      this.title ?? [],
      ...documentElement.querySelectorAll(`base, meta, script:not([type="text/ng-template"])`),
    ].flat())
      one.remove();
    copyAttributes(documentElement, this.html);
    copyAttributes(body, this.body);
    this.body.append(...head.querySelectorAll(isCached), ...body.childNodes);
    this.root =
      [this.html, ...this.html.querySelectorAll('*')].find((one) => hasAttribute(one, NG_APP)) ??
      this.html;
    this.isStrictDi = hasAttribute(this.root, NG_STRICT_DI);
    this.isFilled = true;
    this.showTitle();
    document.head.prepend(...metas);
    state.shared.onEnd(() => [this.title, ...metas].forEach((one) => one?.remove()));
  }

  /** Compiles and links the shell as `angular.bootstrap` does. */
  link(injector: Injector): void {
    const $rootScope = injector.get('$rootScope');
    // The app may look for its injector and scope on the real document or body.
    const realRoot = angular
      .element(document.documentElement)
      .data({ $injector: injector, $scope: $rootScope });
    state.shared.onEnd(() => void realRoot.removeData('$injector').removeData('$scope'));
    if (this.title && this.root === this.html) this.html.prepend(this.title);
    try {
      injector.get('$compile')(angular.element(this.root).data('$injector', injector))($rootScope);
    } finally {
      this.showTitle();
    }
  }

  /** Moves the app's `<title>` to the start of the real `<head>`, because `document.title` uses the first title. */
  private showTitle(): void {
    if (this.title) document.head.prepend(this.title);
  }
}
