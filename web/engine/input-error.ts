/** One way to settle an ambiguous file: pass its `options` to `readData`. */
export type Choice<Options> = { label: string; options: Options };

/** Whatever is wrong with a file or a request. The message names the cause. */
export class InputError<Options = Record<string, unknown>> extends Error {
  override readonly name = "InputError";
  readonly code: string;
  /** The 1-based line of the file, where one is at fault. */
  readonly line?: number;
  readonly choices?: Choice<Options>[];
  /** The model's parameter whose value or prior is at fault, where one is. */
  readonly parameter?: string;

  constructor(code: string, message: string, detail: Pick<InputError<Options>, "line" | "choices" | "parameter"> = {}) {
    super(message);
    this.code = code;
    if (detail.line !== undefined) this.line = detail.line;
    if (detail.choices) this.choices = detail.choices;
    if (detail.parameter !== undefined) this.parameter = detail.parameter;
  }
}
