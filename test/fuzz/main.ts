import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runCampaign } from "./campaign";
import { irFuzzer } from "./ir/fuzzer";

const { values } = parseArgs({
  options: {
    ir: { type: "boolean", default: false },
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "100" },
    failures: { type: "string", default: "1" },
    shrink: { type: "string", default: "20" },
    period: { type: "string", default: "32" },
    out: { type: "string", default: join(tmpdir(), "solstice-fuzz", "failures") },
  },
});

const campaign = {
  seed: Number(values.seed),
  count: Number(values.count),
  mostFailures: Number(values.failures),
  shrinkSeconds: Number(values.shrink),
  folder: values.out,
};
runCampaign(irFuzzer(Number(values.period)), campaign).then((failures) => (process.exitCode = failures > 0 ? 1 : 0));
