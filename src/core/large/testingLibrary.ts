export * as dom from '@testing-library/dom';
export { userEvent } from '@testing-library/user-event';
