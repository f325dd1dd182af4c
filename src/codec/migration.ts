import { isRecord } from './format.js'

type Migrate = (row: unknown) => unknown

/** What becomes of each row of the tables that are saved under a name. */
export type RowMigrations = Readonly<Record<string, Migrate>>

/** Runs `migrate` once for each row, so that the states of a history go on sharing their rows. */
function once(migrate: Migrate, freeze: boolean): Migrate {
  const results = new Map<unknown, unknown>()
  return (row) => {
    if (results.has(row)) return results.get(row)
    // Later rows may be saved as changes to this one, so a function that mutates gets a copy.
    const result = migrate(isRecord(row) && Object.getPrototypeOf(row) ? { ...row } : row)
    results.set(row, freeze && isRecord(result) ? Object.freeze(result) : result)
    return result
  }
}

/**
 * Changes rows as they enter their tables, in a document that has no base. All that the document
 * refers to stays as it was saved, so a row that is saved as changes to another is an old row too.
 */
export class Migration {
  private readonly byName = new Map<unknown, Migrate>()
  private readonly byTable = new Map<object, Migrate | undefined>()

  constructor(rows: Iterable<[string, Migrate]>, freeze: boolean) {
    for (const [name, migrate] of rows) this.byName.set(name, once(migrate, freeze))
  }

  /** The function for a table that is saved under this name. */
  ofName(name: unknown): Migrate | undefined {
    return this.byName.get(name)
  }

  /** The function for the rows that a patch adds to this table. */
  ofTable(table: object): Migrate | undefined {
    return this.byTable.get(table)
  }

  remember(table: object, migrate: Migrate | undefined): void {
    this.byTable.set(table, migrate)
  }
}
