import solstice from "solstice/hardhat3";

export default { plugins: [solstice], solidity: "0.8.26" };
