const path = require('node:path');

// The project's own versions. The others are installed in spec/compat.
const OWN = { angular: '1.8', jasmine: '4' };

const versions = {
  angular: process.env.MOX_ANGULAR ?? OWN.angular,
  jasmine: process.env.MOX_JASMINE ?? OWN.jasmine,
};

const compat = (file) => path.join(__dirname, '../../spec/compat/node_modules', file);

// An old Jasmine runs in the Karma and the karma-jasmine of its time.
const OLD_KARMAS = { 2: 'karma-1', 3: 'karma-4' };

/** Where `request` is for the Karma that runs this Jasmine. */
function resolveForJasmine(request, jasmine = versions.jasmine) {
  const folder = OLD_KARMAS[jasmine];
  return require.resolve(request, folder && { paths: [compat(`../${folder}`)] });
}

function angularFile(name) {
  const file = name === 'angular' && process.env.MOX_ANGULAR_MIN ? 'angular.min.js' : `${name}.js`;
  return versions.angular === OWN.angular
    ? require.resolve(`${name}/${file}`)
    : compat(`${name}-${versions.angular}/${file}`);
}

/** Has karma-jasmine's adapter run the chosen Jasmine, as an npm override would. */
function swapJasmine(files) {
  if (versions.jasmine === OWN.jasmine || OLD_KARMAS[versions.jasmine]) return;
  const core = files.find(({ pattern }) => pattern.endsWith('/jasmine-core/jasmine.js'));
  core.pattern = compat(`jasmine-core-${versions.jasmine}/lib/jasmine-core/jasmine.js`);
}
swapJasmine.$inject = ['config.files'];

module.exports = {
  angularFile,
  resolveForJasmine,
  versions,
  versionPlugin: { 'framework:jasmine-version': ['factory', swapJasmine] },
};
