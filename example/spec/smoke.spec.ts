// One spec for each service, filter, controller and component of the app.
mox.describeApp('clinic');
