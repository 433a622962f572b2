import { version as built } from "#embedded";

export const version: string = built;
