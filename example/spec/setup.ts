mox.configure({ modules: ['clinic'] });
mox.mockDataPath = 'example/spec/data';
