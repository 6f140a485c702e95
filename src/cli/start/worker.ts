/** Where a worker thread starts. */
import { Bundle } from "./bundle";

new Bundle().exports.work();
