import { expect, test } from "vitest";
import { currentNames, recordedNames } from "./public-names.js";

test("no export, method, argument, parameter, result field or flag that was released is gone", async () => {
  const { names, unknownArguments } = await currentNames();
  expect(unknownArguments).toEqual([]);
  for (const [kind, current] of Object.entries(names)) {
    expect(
      recordedNames()[kind].filter((name) => !current.includes(name)),
      kind,
    ).toEqual([]);
  }
});
