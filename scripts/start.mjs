// Builds, then serves the page on localhost. Arguments, such as --port 8080, go to the server.
import { build } from "./build.mjs";

await build();
await import("../lib/command.js");
