/** The locals that AngularJS gives each controller that is on an element. */
export const ELEMENT_LOCALS = ['$scope', '$element', '$attrs', '$transclude'];
