it('runs on the versions that were asked for', () => {
  const { major, minor } = angular.version;

  expect({ angular: `${major}.${minor}`, jasmine: jasmine.version.split('.')[0] }).toEqual(
    __karma__.config.versions,
  );
});
