// Facade.
const lines = Facade.resource<Line>({ name: 'line', url: '/lines' });
typeOf(lines.table.find(1)).is<Line>();
typeOf(Facade.db.line.getAll()).is<Line[]>();
typeOf(lines.generate(3, { price: { type: 'number' } })).is<Line[]>();
Facade.db.undeclared.find(1);
// @ts-expect-error a missing field
lines.addItem({ id: 1 });
// @ts-expect-error a wrong field
Facade.db.line.update(1, { price: 'three' });
// @ts-expect-error an unknown field
lines.table.where({ prize: 3 });

// Generated rows.
const [row] = mox.generate({
  config: { rows: 1 },
  model: {
    id: { type: 'index' },
    name: { jsonType: 'name' },
    size: { type: 'enum', enums: ['S', 'M'] },
    note: { type: 'text', optional: 0.5 },
    home: { zip: { type: 'zip' } },
    visits: [{ config: { rows: 2 }, model: { paid: { type: 'bool' } } }],
    since: () => new Date(),
  },
});
typeOf(row.id).is<number>();
typeOf(row.name).is<string>();
typeOf(row.size).is<'S' | 'M'>();
typeOf(row.note).is<string | null>();
typeOf(row.home.zip).is<string>();
typeOf(row.visits[0].paid).is<boolean>();
typeOf(row.since).is<Date>();
// @ts-expect-error not in the model
typeOf(row.age);
// @ts-expect-error `rows` is required
mox.generate({ config: {}, model: { id: { type: 'index' } } });
