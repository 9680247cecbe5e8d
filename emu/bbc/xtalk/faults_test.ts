import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { equalBytes, range } from "../../../lib/bytes.ts";
import { HOST_ERRORS, MICRO_ERRORS } from "../../../lib/xtalk/wire.ts";
import { noise } from "../../../testdata/test_util.ts";
import { SECOND } from "../../clock.ts";
import { dfsDiscWith, Rig } from "../test_util.ts";

const {
  checksumFaulty,
  noChecksum,
  abortedByHost,
  noTrigger,
  incorrectPrompt,
  tooLarge,
} = MICRO_ERRORS;
const LINE_ERRORS = [
  checksumFaulty,
  noChecksum,
  abortedByHost,
  noTrigger,
  incorrectPrompt,
  tooLarge,
  `Host: ${HOST_ERRORS.checksumFaulty}`,
  `Host: ${HOST_ERRORS.noChecksum}`,
];

const OLD = noise(300, 999);
/** The room that the disc is left with. */
const ROOM = 1536;

const transfer = fc.record({
  upward: fc.boolean(),
  size: fc.oneof(fc.nat(40), fc.nat(ROOM + 300)),
  faults: fc.array(
    fc.record({
      kind: fc.constantFrom("drop", "flip", "repeat", "stall", "cut"),
      sender: fc.constantFrom("micro", "host"),
      at: fc.oneof(fc.nat(60), fc.nat(1500)),
      amount: fc.nat(7),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

/** Returns whether any fault struck, so far. */
function afflict(rig, faults) {
  const counts = { micro: 0, host: 0 };
  let [cut, struck] = [false, false];
  rig.spoil = (byte, sender) => {
    const position = counts[sender]++;
    const { kind, amount } =
      faults.find((fault) =>
        fault.sender === sender && fault.at === position
      ) ?? {};
    struck ||= kind !== undefined;
    if (kind === "stall") {
      rig.stalledUntil = rig.machine.clock.now + 3 ** amount * SECOND / 4;
    }
    if ((cut ||= kind === "cut") || kind === "drop") return [];
    return kind === "flip"
      ? [byte ^ 1 << amount]
      : kind === "repeat"
      ? [byte, byte]
      : [byte];
  };
  return () => struck;
}

Deno.test("through any faults, a transfer is exact or fails cleanly, and the next one works", async () => {
  const image = await dfsDiscWith({ FILLER: noise(398 * 256 - ROOM) }, {
    name: "a.ssd",
    tracks: 40,
  });
  const { volume } = image;
  const rig = new Rig(image);
  rig.configure(0, 0, 1, 0, 0, 1);
  const outcomes = new Map();

  const attempt = (upward, data) => {
    rig.store.files.clear();
    rig.store.files.set(upward ? "KEEP" : "FILE", {
      data: upward ? OLD : data,
    });
    volume.write("FILE", upward ? data : OLD, {
      replace: true,
      load: 0x1900,
      exec: 0x8023,
    });
    const shown = rig.type(upward ? "\x011FILE\rFILE\r" : "\x010FILE\rFILE\rY");
    const arrived = upward
      ? rig.store.files.get("FILE")?.data
      : volume.read("FILE");
    assertEquals([volume.list().length, rig.store.files.size], [
      2,
      upward && arrived ? 2 : 1,
    ]);
    return { arrived, error: /\n\*\* (.*)/.exec(shown)?.[1] };
  };

  const plans = await fc.sample(transfer, {
    seed: 1986,
    numRuns: Number(Deno.env.get("MUTATIONS") ?? 1000),
  });
  // Chance seldom hits the few bytes that frame the data, so lose each in turn.
  for (const at of range(60)) {
    plans.push({
      upward: true,
      size: 0,
      faults: [{ kind: "drop", sender: "micro", at }],
    });
  }
  plans.forEach((plan, i) => {
    const { upward, faults } = plan;
    const data = noise(upward ? Math.min(plan.size, ROOM) : plan.size, i);
    const struck = afflict(rig, faults);
    const { arrived, error } = attempt(upward, data);
    const context = `${JSON.stringify(plan)}: ${error}`;
    const exact = arrived !== undefined && equalBytes(arrived, data);
    if (!error) assert(exact, context);
    // The host may have an upload although the micro never heard that it had.
    else if (upward) assert(exact || arrived === undefined, context);
    else assert(equalBytes(arrived, OLD), context);
    if (!struck()) {
      assertEquals(error, data.length > ROOM ? tooLarge : undefined, context);
    }
    // A fault may also garble the host's message, or the prompt that ends it.
    assert(
      !error || LINE_ERRORS.includes(error) ||
        faults.length > 1 && error.startsWith("Host"),
      context,
    );
    outcomes.set(error, (outcomes.get(error) ?? 0) + 1);

    afflict(rig, []);
    rig.stalledUntil = 0;
    const next = attempt(i % 2 === 0, noise(20, i));
    assertEquals(next, { arrived: noise(20, i), error: undefined }, context);
  });
  assertEquals(
    [undefined, ...LINE_ERRORS].filter((error) => !outcomes.has(error)),
    [],
  );
  assertEquals(volume.check(), []);
});
