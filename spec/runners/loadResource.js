// A second set-up file, as a user's that loads the app would be.
require('angular-resource');
