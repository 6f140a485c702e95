const { artifacts, network } = require("hardhat");

require("../stack-traces.cjs")(network.provider, artifacts);
