/** A value that a dialog library injects into a dialog's controller, such as `$uibModalInstance`. */
export interface LibraryLocal {
  /** The service whose presence shows that the library is loaded. */
  service: string;
  methods: string[];
  promises?: string[];
  /**
   * Maps each function that the library puts on the dialog's scope to the method that it calls, as in
   * `{ $close: 'close' }`.
   */
  onScope?: Record<string, string>;
}

const bootstrapModal = (service: string): LibraryLocal => ({
  service,
  methods: ['close', 'dismiss'],
  promises: ['result', 'opened', 'rendered', 'closed'],
  onScope: { $close: 'close', $dismiss: 'dismiss' },
});

export const DIALOG_LOCALS = new Map<string, LibraryLocal>([
  ['$uibModalInstance', bootstrapModal('$uibModal')],
  ['$modalInstance', bootstrapModal('$modal')],
  [
    'mdPanelRef',
    {
      service: '$mdPanel',
      methods: ['close', 'open', 'hide', 'show', 'attach', 'detach', 'destroy', 'updatePosition'],
    },
  ],
  // angular-modal-service injects this `close` function.
  ['close', { service: 'ModalService', methods: [] }],
]);

/**
 * How a service opens a dialog. All these services give the dialog a new child of `$rootScope`, unless the
 * caller passes a scope.
 */
export interface DialogService {
  /** Whether the dialog's controller can inject any key of the dialog's options object, as if it were in `locals`. */
  injectsOptions?: boolean;
  /** Whether the service treats `template` as a URL, as ngDialog does unless its `plain` option is set. */
  takesUrlAsTemplate?: boolean;
  /** The names that the service puts on the dialog's scope, other than those that start with `$`. */
  onScope?: string[];
}

const MATERIAL: DialogService = { injectsOptions: true };

export const DIALOG_SERVICES = new Map<string, DialogService>([
  ['$uibModal', {}],
  ['$modal', {}],
  ['$mdDialog', MATERIAL],
  ['$mdToast', MATERIAL],
  ['$mdBottomSheet', MATERIAL],
  ['$mdPanel', MATERIAL],
  ['ModalService', {}],
  [
    'ngDialog',
    {
      takesUrlAsTemplate: true,
      onScope: ['ngDialogData', 'ngDialogId', 'closeThisDialog', 'confirm'],
    },
  ],
]);
