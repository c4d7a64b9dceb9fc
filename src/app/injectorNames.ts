// AngularJS registers a directive or a filter as a service, under its name with a suffix.
const SUFFIXES = { service: '', filter: 'Filter', directive: 'Directive' };

/** The name in the injector, such as `dateFilter` for the filter `date`. */
export const injectorName = (kind: keyof typeof SUFFIXES, name: string): string =>
  name + SUFFIXES[kind];

export const hasDirectiveSuffix = (name: string): boolean => name.endsWith(SUFFIXES.directive);

export const withoutDirectiveSuffix = (name: string): string =>
  hasDirectiveSuffix(name) ? name.slice(0, -SUFFIXES.directive.length) : name;
