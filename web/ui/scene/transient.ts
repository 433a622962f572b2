/** A fault of the input would only come again; any other, such as a crashed Worker, may not. */
export const isTransient = (fault: Error) => fault.name !== "InputError";
