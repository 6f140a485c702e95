export { wrapSoljson as default } from "./driver/solc-js/wrapper";
