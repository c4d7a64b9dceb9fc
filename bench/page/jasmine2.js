// angular-mox starts only on what looks like Jasmine 2.
jasmine.version = '2.99.0';
jasmine.pp = jasmine.makePrettyPrinter();
