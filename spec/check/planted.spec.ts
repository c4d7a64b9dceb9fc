describe('findFaults, on the example app,', () => {
  let copies = 0;

  /** Defines a copy of the app, and returns the name of its module. */
  function define(code, templates = CLINIC.templates) {
    const name = `clinic.copy${++copies}`;
    new Function(code.replace(/(['"])clinic\1/g, `'${name}'`))();
    angular.module(name).run(($templateCache) => {
      for (const [url, html] of Object.entries(templates)) $templateCache.put(url, html);
    });
    return name;
  }

  /** Each plant changes the text that its pattern's group matches. */
  const IN_TEMPLATES = [
    ['name', /(?:ng-click|ng-submit)="(?:list|\$ctrl)\.(\w+)\(/g],
    ['name', /ng-(?:if|disabled)="!?(?:list|\$ctrl)\.(\w+)/g],
    ['name', /ng-(?:if|click|submit)="((?:list|\$ctrl)\.)\w+/g, () => ''],
    ['syntax', /ng-click="[^"]*(\))"/g, () => ''],
    ['syntax', />\{\{[^}]*(\}\})</g, () => '}'],
    ['filter', /\| (initials)/g],
    ['tag', /<(patient-card|transfer-form|clinic-panel)/g],
    ['attribute', /\s(on-rename|on-discharge|patients|heading)=/g],
  ];
  const IN_CODE = [
    ['member', /this\.(?:patientService|confirmation|analytics|Patient)\.(\w+)\(/g],
    ['injection', /\$inject = \[(?:'[\w$]+', )*'([\w$]+)'\]/g],
    ['injection', /\$inject = \['[\w$]+'(, '[\w$]+')\]/g, () => ''],
    ['injection', /\$inject = \['Patient', '(Analytics)'\]/g, () => 'PatientService'],
    ['template', /templateUrl: 'patients\/(\w+)/g],
    ['controller', /controller: '(\w+)/g],
  ];

  const slip = (word, at) => {
    const cut = 1 + (at % (word.length - 1));
    return `${word.slice(0, cut)}z${word.slice(cut)}`;
  };

  /** Each text that has one fault of this kind. */
  const plantsIn = (text, [, pattern, change = slip], at) =>
    [...text.matchAll(new RegExp(pattern, 'gd'))].map(({ 1: word, indices }) => {
      const [start, end] = indices[1];
      return text.slice(0, start) + change(word, at) + text.slice(end);
    });

  const errorsOf = (name) => mox.findFaults(name).filter(({ level }) => level === 'error');
  const seeded = (arbitraries, check) =>
    fc.assert(
      fc.property(...arbitraries, (...values) => void check(...values)),
      { seed: 21, numRuns: 6 },
    );

  for (const build of BUILDS) {
    it(`finds nothing in the sound app, as ${build || 'it is written'}`, () => {
      expect(mox.findFaults(define(CLINIC.code[build]))).toEqual([]);
    });
  }

  for (const plant of IN_TEMPLATES) {
    it(`finds a fault of ${plant[0]} at ${plant[1]}, in any build`, () => {
      seeded([fc.constantFrom(...BUILDS), fc.nat(), fc.nat()], (build, which, at) => {
        const all = Object.entries(CLINIC.templates).flatMap(([url, html]) =>
          plantsIn(html, plant, at).map((planted) => [url, planted]),
        );
        const [file, html] = all[which % all.length];
        expect(errorsOf(define(CLINIC.code[build], { ...CLINIC.templates, [file]: html })))
          .withContext(`${build}: ${html}`)
          .toContain(jasmine.objectContaining({ rule: plant[0], file }));
      });
    });
  }

  for (const plant of IN_CODE) {
    it(`finds a fault of ${plant[0]} at ${plant[1]}`, () => {
      seeded([fc.nat(), fc.nat()], (which, at) => {
        const all = plantsIn(CLINIC.code[''], plant, at);
        const code = all[which % all.length];
        expect(errorsOf(define(code)).map(({ rule }) => rule))
          .withContext(code.split('\n').find((line) => !CLINIC.code[''].includes(line)))
          .toContain(plant[0]);
      });
    });
  }
});
