// Reads a JSON list of SMT-LIB problems and prints z3's answers. It is a process of its own, as z3's threads never end.
import { json } from "node:stream/consumers";
import { init, Z3_lbool } from "z3-solver";

/** In z3's own units, so that what is proved does not depend on the machine. */
const BUDGET = 2_000_000;
const ANSWERS = { [Z3_lbool.Z3_L_TRUE]: "sat", [Z3_lbool.Z3_L_FALSE]: "unsat", [Z3_lbool.Z3_L_UNDEF]: "unknown" };

const { Z3 } = await init();
Z3.global_param_set("rlimit", String(BUDGET));
const context = Z3.mk_context(Z3.mk_config());
const answers = [];
for (const problem of await json(process.stdin)) {
  const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, "QF_BV"));
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, problem);
  answers.push(ANSWERS[await Z3.solver_check(context, solver)]);
  Z3.solver_dec_ref(context, solver);
}
process.stdout.write(JSON.stringify(answers), () => process.exit(0));
