import { methodsGiving, NOTHING, objectWith, PROMISE, type Shapes } from '../Shape';

const promising = (names: string): Record<string, Shapes> => methodsGiving(names, () => PROMISE);

/**
 * Describes methods such as `$mdDialog.confirm()`, which return a builder. `options` lists the builder's
 * chainable methods, such as `title` and `ok`.
 */
const builders = (names: string, options: string): Record<string, Shapes> =>
  methodsGiving(names, () => objectWith(methodsGiving(options)));

const COMMON =
  'controller controllerAs resolve multiple template templateUrl themable transformTemplate parent contentElement';
const DIALOG = `${COMMON} disableParentScroll hasBackdrop clickOutsideToClose escapeToClose targetEvent closeTo openFrom fullscreen title htmlContent textContent content ariaLabel ok theme css`;
const TOAST = `${COMMON} position hideDelay capsule toastClass textContent content action actionKey actionHint highlightAction highlightClass theme dismissHint`;

const INTERIM = promising('show hide cancel');

/**
 * The methods of Angular Material's services, and what they return. They are listed here because Material
 * generates the builders' methods at run time, so moxkit can't find them by analysing its source.
 */
export const MATERIAL_METHODS = {
  $mdDialog: {
    ...INTERIM,
    ...builders('build alert', DIALOG),
    ...builders('confirm', `${DIALOG} cancel`),
    ...builders('prompt', `${DIALOG} cancel initialValue placeholder required`),
  },
  $mdToast: { ...INTERIM, ...promising('showSimple'), ...builders('build simple', TOAST) },
  $mdBottomSheet: {
    ...INTERIM,
    ...builders('build', `${COMMON} disableParentScroll escapeToClose clickOutsideToClose`),
  },
  $mdPanel: {
    ...promising('open'),
    ...methodsGiving('create', () =>
      objectWith({
        ...promising('close open hide show attach detach'),
        ...methodsGiving(
          'destroy updatePosition updateAnimation addToGroup removeFromGroup',
          () => NOTHING,
        ),
        ...methodsGiving('registerInterceptor removeInterceptor removeAllInterceptors'),
      }),
    ),
    ...builders(
      'newPanelPosition',
      'absolute relativeTo top bottom start end left right centerHorizontally centerVertically center addPanelPosition withOffsetX withOffsetY',
    ),
    ...builders('newPanelAnimation', 'openFrom closeTo duration withAnimation'),
  },
};
