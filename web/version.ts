// The package's version, which the build fills in.

import { version as built } from "#embedded";

export const version: string = built;
