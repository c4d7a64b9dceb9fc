// Mock factories by service name. List a file like this one after moxkit in Karma's `files`.
// `mockServices('Analytics')` then uses the factory, and never builds the real service.

moxConfig.Analytics = mox.createMock('Analytics', ['track']);

// `mockServices(['Session', 'admin'])` passes 'admin' on.
moxConfig.Session = ($provide, role: string = 'nurse') =>
  mox.save($provide, 'Session', {
    user: { name: 'Test User', role },
    load: jasmine.createSpy('Session.load'),
    canDischarge: jasmine.createSpy('Session.canDischarge').and.returnValue(role === 'admin'),
  });
