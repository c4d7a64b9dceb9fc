mox.mockDataPath = 'example/spec/data';
