import { artifacts, network } from "hardhat";
import printStackTraces from "../stack-traces.cjs";

await printStackTraces((await network.create()).provider, artifacts);
