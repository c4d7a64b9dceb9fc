angular.module('clinic').filter(
  'initials',
  () =>
    (name = ''): string =>
      name
        .split(' ')
        .map((word) => word.charAt(0).toUpperCase())
        .join(''),
);
