{
  const inFile = 1;

  describeRule('variable', {
    refuses: [
      [
        'a slip of a local name',
        {
          controller: function () {
            this.save = (response) => respnose.data + response;
          },
        },
        'respnose',
      ],
      [
        'a parameter that was forgotten',
        {
          controller: function () {
            this.save = (outcome) => outcome;
            this.load = () => outcome.data;
          },
        },
        'outcome',
      ],
      [
        "a name that only moxkit's helpers define",
        {
          controller: function () {
            this.save = () => new Promise((resolve, reject) => reject(resolve));
            this.fail = () => reject();
          },
        },
        'reject',
      ],
      [
        'an assignment in strict code',
        {
          controller: function () {
            this.save = () => (lastSaved = 1);
          },
        },
        'lastSaved',
      ],
      [
        'a global that a server may supply as a warning',
        {
          controller: function () {
            this.url = API_ROOT;
          },
        },
        'warning API_ROOT',
      ],
      [
        'a global that no script of the page defines',
        {
          page: '<body ng-app="APP">',
          controller: function () {
            this.url = API_ROOT;
          },
        },
        'API_ROOT',
      ],
    ],
    allows: [
      [
        'globals, a variable of the file, labels and keys',
        {
          controller: function () {
            loop: for (const key of [inFile, moment, PaymentRequest])
              if ({ unknownKey: key }.other) break loop;
          },
        },
      ],
      [
        'what is asked for with typeof',
        {
          controller: function () {
            if (typeof analytics !== 'undefined') analytics.track();
          },
        },
      ],
      [
        'a global that another unit sets',
        {
          controller: function () {
            this.go = () => tracker.send();
          },
          define: (app) => app.run(($window) => ($window.tracker = {})),
        },
      ],
    ],
    doubts: [
      [
        'a global of a script from another origin',
        {
          page: '<body ng-app="APP"><script src="//127.0.0.1:1/maps.js"></script>',
          controller: function () {
            this.map = new Maps.View();
          },
        },
      ],
    ],
  });
}
