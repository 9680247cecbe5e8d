import { assertEquals } from "@std/assert";
import { escapeHostName, HostPaths, unescapeHostName } from "./host_names.ts";

Deno.test("unsafe names are escaped, reversibly", () => {
  const cases = {
    "IN/OUT": "IN%2FOUT",
    "A\\B:C": "A%5CB%3AC",
    "100%": "100%25",
    "..": ".%2E",
    "CON": "%43ON",
    "nul.txt": "%6Eul.txt",
    "x.INF": "x%2EINF",
    "CAFÉ !$": "CAFÉ !$",
  };
  for (const [name, escaped] of Object.entries(cases)) {
    assertEquals(escapeHostName(name, ".inf"), escaped);
    assertEquals(unescapeHostName(escaped), name);
  }
});

Deno.test("paths differ even where the host ignores case", () => {
  const paths = new HostPaths();
  assertEquals(
    [["A"], ["a"], ["A~2"], ["A", "B"], ["A", "B"]].map((parts) =>
      paths.file(parts)
    ),
    ["A", "a~2", "A~2~2", "A~3/B", "A~3/B~2"],
  );
});
