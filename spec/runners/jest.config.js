module.exports = {
  rootDir: '../..',
  roots: ['spec/runners'],
  testEnvironment: 'jsdom',
  testMatch: ['**/*.{shared,failing,covering}.js'],
  setupFilesAfterEnv: [require.resolve('moxkit/jest'), './spec/runners/loadResource.js'],
  transform: {},
  randomize: true,
};
