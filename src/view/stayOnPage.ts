import { listenDuringActions } from './listenDuringActions';

/** Cancels an event's default, but lets the app's handlers believe that nothing has. */
function cancelUnseen(event: Event): void {
  let isPrevented = event.defaultPrevented;
  Event.prototype.preventDefault.call(event);
  Object.defineProperties(event, {
    defaultPrevented: { configurable: true, get: () => isPrevented },
    returnValue: {
      configurable: true,
      get: () => !isPrevented,
      set: (value) => (isPrevented ||= !value),
    },
    preventDefault: { configurable: true, writable: true, value: () => (isPrevented = true) },
  });
}

function stay(event: Event): void {
  const target = event.target as Element;
  const leaves =
    event.type === 'submit' ||
    (target.closest?.('a[href], area[href]') && !target.matches('input, label'));
  if (leaves) cancelUnseen(event);
}

/** Keeps a link or a form from taking the browser off the runner's page. Returns the function to stop. */
export const stayOnPage = listenDuringActions(['click', 'submit'], stay);
