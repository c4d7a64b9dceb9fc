/** A local that a library hands to the controllers that it makes. */
export interface LibraryLocal {
  /** The service whose presence shows that the library is loaded. */
  service: string;
  methods: string[];
  promises?: string[];
  /** The functions that the library also puts on the scope, each mapped to the method of the local that it calls. */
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
  // This local is angular-modal-service's.
  ['close', { service: 'ModalService', methods: [] }],
]);

/** How a service opens a dialog. Each makes a new child of the root scope, unless it is given a scope. */
export interface DialogService {
  /** Whether each option can be injected into the controller, like an entry of `locals`. */
  injectsOptions?: boolean;
  /** Whether `template` is a URL unless the option `plain` is set. */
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
