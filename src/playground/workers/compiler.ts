import { compilerService } from "./compiler-service";
import { expose } from "./remote";

expose(compilerService);
