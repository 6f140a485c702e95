require("solstice/hardhat2");

module.exports = { solidity: "0.8.26" };
