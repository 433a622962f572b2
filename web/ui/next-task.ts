/** Lets the browser paint and take input before what follows. */
export const nextTask = () => new Promise<void>((resolve) => setTimeout(resolve));
