export default {
  test: {
    environment: 'jsdom',
    globals: true,
    include: ['spec/runners/**/*.{shared,failing,covering}.js'],
    setupFiles: ['moxkit/vitest', 'spec/runners/loadResource.js'],
    sequence: { shuffle: true },
  },
};
