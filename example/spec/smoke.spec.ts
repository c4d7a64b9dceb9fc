// One spec for each service, filter, controller, component and page of the app.
mox.describeApp('clinic', { pages: true });
