// Reads each template and each unit for faults, such as a name that is misspelt.
mox.checkApp('clinic', { warningsFail: true });

// One spec for each service, filter, controller, component and page of the app.
mox.describeApp('clinic', { pages: true });
