module.exports = {
  rootDir: '../..',
  roots: ['spec/runners'],
  testEnvironment: 'jsdom',
  testMatch: ['**/*.{shared,failing}.js'],
  setupFilesAfterEnv: [require.resolve('moxkit/jest'), './spec/runners/loadResource.js'],
  transform: {},
  randomize: true,
};
