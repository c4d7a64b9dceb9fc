/** A local that a library hands to the controllers that it makes. */
export interface LibraryLocal {
  /** The service whose presence shows that the library is loaded. */
  service: string;
  methods: string[];
  promises?: string[];
  /** The functions that it also puts on the scope, each with the method that it is. */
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
  // Of angular-modal-service.
  ['close', { service: 'ModalService', methods: [] }],
]);

/** The services that open a dialog on a new child of the root scope, unless they are given a scope. */
export const DIALOG_SERVICES = [
  '$uibModal',
  '$modal',
  '$mdDialog',
  '$mdToast',
  '$mdBottomSheet',
  '$mdPanel',
  'ModalService',
];

/** The options under which routers and dialogs take a controller's locals. */
export const LOCALS_OPTIONS = ['resolve', 'locals', 'inputs'];
