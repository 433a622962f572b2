/** A failure that is not the request's fault: the platform lacks something, or a Worker died. */
export class EngineError extends Error {
  override readonly name = "EngineError";
  readonly code: "no-webassembly" | "no-worker" | "worker-crashed" | "closed";

  constructor(code: EngineError["code"], message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
