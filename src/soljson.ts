import { emulateSoljson } from "./driver/solc-js/soljson";
import solstice from "./index";

const soljson = emulateSoljson(solstice);

export default soljson;
export const {
  cwrap,
  addFunction,
  removeFunction,
  UTF8ToString,
  lengthBytesUTF8,
  stringToUTF8,
  setValue,
  _solidity_version,
  _solidity_license,
  _solidity_compile,
  _solidity_alloc,
  _solidity_reset,
} = soljson;
