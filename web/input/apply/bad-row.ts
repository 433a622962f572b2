/** Thrown for one row. It is no `Error`, whose stack would be costly a million times over. */
export class BadRow {
  constructor(
    readonly code: string,
    readonly cause: string,
    readonly advice = "",
  ) {}
}
